using System.Numerics;
using ContractionCompiler.Runtime.Vectors;
using ILGPU;

namespace ContractionCompiler.Runtime.Gpu.Kernels;

/// <summary>Some sites of some vectors, to become a panel: [site][spin, colour][real, imaginary][mode].</summary>
public readonly record struct PackShape
{
    internal const int SitesPerGroup = 4;

    internal int Modes { get; init; }

    internal int Sites { get; init; }

    /// <summary>1 for W, whose conjugate is packed.</summary>
    internal int Conjugates { get; init; }

    /// <summary>The length of a panel's runs of modes, which keeps them aligned.</summary>
    internal static int Stride(int modes) => (modes + Threads.Side - 1) & -Threads.Side;
}

/// <summary>
/// One thread of the transposition of vectors into a panel. A group reads four sites of 16 modes along the sites, and
/// writes them along the modes; each thread then has the four spins of one colour.
/// </summary>
/// <param name="panel">The result.</param>
/// <param name="shape">The sizes.</param>
public readonly struct PackThread<T>(ArrayView<T> panel, PackShape shape)
    where T : unmanaged, INumberBase<T>
{
    private const int Numbers = PackShape.SitesPerGroup * IVectorSource.Components;
    private const int Width = Numbers + 1;

    private readonly ArrayView<DeviceComplex<double>> shared =
        SharedMemory.Allocate<DeviceComplex<double>>(Threads.Side * Width);

    /// <summary>Whether this thread has a site and a mode to write.</summary>
    public bool HasWork => Threads.Y < 3 * PackShape.SitesPerGroup
        & FirstSite + Threads.Y / 3 < shape.Sites
        & FirstMode + Threads.X < shape.Modes;

    private static int FirstSite => Grid.IdxX * PackShape.SitesPerGroup;

    private static int FirstMode => Grid.IdxY * Threads.Side;

    /// <summary>One spin of this thread's site, colour and mode.</summary>
    public DeviceComplex<double> this[int spin] => shared[Threads.X * Width + Number(spin)];

    /// <summary>Reads the group's part of the vectors: [mode][site][spin, colour]. Every thread must call it.</summary>
    public void Load(ArrayView<DeviceComplex<double>> vectors)
    {
        var (first, length) = (FirstSite * IVectorSource.Components, shape.Sites * IVectorSource.Components);
        for (var n = Threads.X; n < Numbers; n += Threads.Side)
        {
            if (FirstMode + Threads.Y < shape.Modes & first + n < length)
            {
                shared[Threads.Y * Width + n] = vectors[(FirstMode + Threads.Y) * length + first + n];
            }
        }

        Group.Barrier();
    }

    /// <summary>Writes one spin of this thread's site, colour and mode.</summary>
    public void Put(int spin, DeviceComplex<T> value)
    {
        var stride = PackShape.Stride(shape.Modes);
        var index = 2 * stride * (FirstSite * IVectorSource.Components + Number(spin)) + FirstMode + Threads.X;
        panel[index] = value.Re;
        panel[index + stride] = shape.Conjugates == 0 ? value.Im : -value.Im;
    }

    private static int Number(int spin) => Threads.Y / 3 * IVectorSource.Components + 3 * spin + Threads.Y % 3;
}
