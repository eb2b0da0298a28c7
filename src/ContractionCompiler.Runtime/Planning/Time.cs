namespace ContractionCompiler.Runtime.Planning;

internal enum End : byte
{
    Sink,
    Source,
}

/// <summary>Two slices, each from 0 to T - 1. Something that depends on one time has it twice.</summary>
internal readonly record struct Moment(int Sink, int Source);

/// <summary>The time of one end, plus a shift.</summary>
internal readonly record struct Time(End End, short Shift)
{
    public static Time operator +(Time time, int shift) => new(time.End, (short)(time.Shift + shift));

    public static Time Of(End end, int shift = 0) => new(end, (short)shift);

    public int At(Moment moment, int extent) =>
        (((End == End.Sink ? moment.Sink : moment.Source) + Shift) % extent + extent) % extent;
}

/// <summary>The two times that something is taken at, in terms of the times of what uses it.</summary>
internal readonly record struct Placement(Time Sink, Time Source)
{
    public static Placement Same { get; } = new(Time.Of(End.Sink), Time.Of(End.Source));

    public static Placement Exchanged { get; } = new(Time.Of(End.Source), Time.Of(End.Sink));

    /// <summary>For something that depends on one time.</summary>
    public static Placement Of(Time time) => new(time, time);

    /// <summary>For something at a time that also depends on the other end's.</summary>
    public static Placement Across(Time time) => new(time, Time.Of(time.End == End.Sink ? End.Source : End.Sink));

    /// <summary>One of its own times, in terms of those of what uses it.</summary>
    public Time Outer(Time own) => (own.End == End.Sink ? Sink : Source) + own.Shift;

    public Placement Outer(Placement own) => new(Outer(own.Sink), Outer(own.Source));

    /// <summary>The reverse of <see cref="Outer(Time)"/>, where it depends on both ends.</summary>
    public Time Own(Time outer) =>
        outer.End == Sink.End
            ? Time.Of(End.Sink, outer.Shift - Sink.Shift)
            : Time.Of(End.Source, outer.Shift - Source.Shift);

    public Moment At(Moment moment, int extent) => new(Sink.At(moment, extent), Source.At(moment, extent));
}
