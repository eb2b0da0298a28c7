using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ContractionCompiler.Runtime.Kernels;

/// <summary>A quark field at one site: a colour vector for each spin.</summary>
[StructLayout(LayoutKind.Sequential)]
public record struct Spinor(ColourVector S0, ColourVector S1, ColourVector S2, ColourVector S3);

/// <summary>Three complex numbers.</summary>
[StructLayout(LayoutKind.Sequential)]
public readonly struct ColourVector
{
    private readonly Vector128<double> red;
    private readonly Vector128<double> green;
    private readonly Vector128<double> blue;

    private ColourVector(Vector128<double> red, Vector128<double> green, Vector128<double> blue) =>
        (this.red, this.green, this.blue) = (red, green, blue);

    /// <summary>The sum.</summary>
    public static ColourVector operator +(ColourVector a, ColourVector b) =>
        new(a.red + b.red, a.green + b.green, a.blue + b.blue);

    /// <summary>The difference.</summary>
    public static ColourVector operator -(ColourVector a, ColourVector b) =>
        new(a.red - b.red, a.green - b.green, a.blue - b.blue);

    /// <summary>This vector times i.</summary>
    public ColourVector TimesI() => new(TimesI(red), TimesI(green), TimesI(blue));

    private static Vector128<double> TimesI(Vector128<double> z) => Vector128.Create(-z[1], z[0]);
}
