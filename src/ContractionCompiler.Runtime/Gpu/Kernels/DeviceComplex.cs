using System.Numerics;

namespace ContractionCompiler.Runtime.Gpu.Kernels;

/// <summary>A complex number in either precision, with only the arithmetic that ILGPU can compile.</summary>
/// <param name="Re">The real part.</param>
/// <param name="Im">The imaginary part.</param>
public record struct DeviceComplex<T>(T Re, T Im)
    where T : unmanaged, INumberBase<T>
{
    /// <summary>a + b</summary>
    public static DeviceComplex<T> operator +(DeviceComplex<T> a, DeviceComplex<T> b) => new(a.Re + b.Re, a.Im + b.Im);

    /// <summary>a - b</summary>
    public static DeviceComplex<T> operator -(DeviceComplex<T> a, DeviceComplex<T> b) => new(a.Re - b.Re, a.Im - b.Im);

    /// <summary>Adds a b.</summary>
    public void Add(DeviceComplex<T> a, DeviceComplex<T> b)
    {
        // Every product feeds one sum, so that the device's compiler can fuse the two. ILGPU cannot compile an FMA.
        Re = Re + a.Re * b.Re - a.Im * b.Im;
        Im = Im + a.Re * b.Im + a.Im * b.Re;
    }

    /// <summary>Adds a real multiple of z.</summary>
    public void Add(DeviceComplex<T> z, T factor)
    {
        Re += factor * z.Re;
        Im += factor * z.Im;
    }

    /// <summary>i z</summary>
    public readonly DeviceComplex<T> TimesI() => new(-Im, Re);

    /// <summary>iⁿ z</summary>
    internal readonly DeviceComplex<T> Turned(int n)
    {
        var z = (n & 1) == 0 ? this : TimesI();
        return (n & 2) == 0 ? z : new(-z.Re, -z.Im);
    }
}
