using System.Globalization;
using System.Numerics;

namespace ContractionCompiler.Generator.Planning;

/// <summary>The planner's coefficients are exact numbers rounded to doubles; this sees through the rounding.</summary>
internal static class Rounding
{
    public const double Noise = 1e-13;

    /// <summary>Drops a part that is only noise, and snaps to a nearby multiple of 1/1024.</summary>
    public static Complex Clean(Complex z) => new(Clean(z.Real, z.Magnitude), Clean(z.Imaginary, z.Magnitude));

    public static string Key(Complex z) =>
        string.Format(CultureInfo.InvariantCulture, "{0:G13},{1:G13}", z.Real, z.Imaginary);

    private static double Clean(double part, double size)
    {
        var near = Math.Round(1024 * part) / 1024;
        return Math.Abs(part - near) > Noise / 100 * size ? part : near == 0 ? 0 : near;
    }
}
