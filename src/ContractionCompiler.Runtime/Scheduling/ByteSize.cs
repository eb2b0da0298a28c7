using System.Globalization;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>Amounts of memory as people read them.</summary>
internal static class ByteSize
{
    private static readonly string[] Units = ["B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];

    public static string Format(long bytes) => Format(bytes, Math.Round);

    /// <summary>Rounded up, so that a budget of the figure shown is enough.</summary>
    public static string FormatUp(long bytes) => Format(bytes, Math.Ceiling);

    private static string Format(long bytes, Func<double, double> round)
    {
        var unit = (int)long.Log2(Math.Max(bytes, 1)) / 10;
        var value = round(10.0 * bytes / (1L << 10 * unit)) / 10;
        return string.Create(CultureInfo.InvariantCulture, $"{value:0.#} {Units[unit]}");
    }
}
