namespace ContractionCompiler.Propagators;

/// <summary>Checks of the user's settings.</summary>
internal static class Require
{
    public static void That(bool holds, FormattableString problem)
    {
        if (!holds)
        {
            throw new InputException(FormattableString.Invariant(problem));
        }
    }

    public static void Between(string what, double value, double least, double most) =>
        That(value >= least && value <= most, $"{what} must be from {least:g} to {most:g}, not {value:g}.");

    /// <summary>Refuses, before it starts, work that the machine cannot hold.</summary>
    public static void Memory(string work, double bytes)
    {
        const double GiB = 1 << 30;
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        That(bytes <= available, $"{work} needs {bytes / GiB:F1} GiB of memory, and there is {available / GiB:F1}.");
    }
}
