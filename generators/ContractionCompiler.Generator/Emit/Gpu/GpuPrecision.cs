namespace ContractionCompiler.Generator.Emit.Gpu;

/// <summary>The arithmetic of one set of GPU kernels.</summary>
/// <param name="Name">"Double" or "Single".</param>
/// <param name="Real">The C# type of a real number.</param>
/// <param name="Bytes">Its size.</param>
internal sealed record GpuPrecision(string Name, string Real, int Bytes)
{
    // Of a thread's 255 registers. The rest hold the factors in use, those on their way, and addresses.
    private const int AccumulatorRegisters = 144;

    public static GpuPrecision Double { get; } = new("Double", "double", 8);

    public static GpuPrecision Single { get; } = new("Single", "float", 4);

    public static GpuPrecision[] Both => [Double, Single];

    public string ClassName => $"Gpu{Name}";

    /// <summary>The most complex accumulators that a thread should have.</summary>
    public int MostAccumulators => AccumulatorRegisters * 4 / (2 * Bytes);
}
