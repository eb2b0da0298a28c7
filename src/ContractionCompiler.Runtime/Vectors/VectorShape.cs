using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>The shape (T, count, z, y, x, 4, 3) in which HDF5 files hold vectors, so that a slice is one run.</summary>
internal readonly record struct VectorShape(Lattice Lattice, int Count)
{
    private const int LongestExtent = 4096;
    private const int MostSliceSites = 10_000_000;
    private const int MostVectors = 1_000_000;

    public int[] Extents => [Lattice.T, Count, Lattice.Z, Lattice.Y, Lattice.X, 4, 3];

    /// <summary>What is absurd about this shape, if anything.</summary>
    public string? Problem =>
        Extents.Any(extent => extent < 1) || Count > MostVectors
        || Math.Max(Math.Max(Lattice.X, Lattice.Y), Math.Max(Lattice.Z, Lattice.T)) > LongestExtent
        || (long)Lattice.X * Lattice.Y * Lattice.Z > MostSliceSites
            ? $"claims {Count} vectors on {Lattice}. The limits are {MostVectors} vectors, "
                + $"{LongestExtent} sites along an axis and {MostSliceSites} on a time slice."
            : null;

    public static VectorShape Of(Hdf5Dataset dataset)
    {
        if (dataset.Shape is not [var t, var count, var z, var y, var x, 4, 3])
        {
            throw dataset.Error($"has the shape {Hdf5Dataset.Describe(dataset.Shape)}, not (T, modes, z, y, x, 4, 3).");
        }

        var shape = new VectorShape(new Lattice(x, y, z, t), count);
        return shape.Problem is { } problem ? throw dataset.Error(problem) : shape;
    }

    /// <summary>Refuses V and W that do not pair up.</summary>
    public static void RefuseUnequal(string path, VectorShape v, VectorShape w)
    {
        if (v.Lattice != w.Lattice)
        {
            throw InputException.In(path, $"V lives on {v.Lattice}, but W on {w.Lattice}.");
        }

        if (v.Count != w.Count)
        {
            throw InputException.In(path, $"There are {v.Count} V vectors but {w.Count} W vectors. They must pair up.");
        }
    }

    /// <summary>The place of a site's first number.</summary>
    public long IndexOf(int vector, int time, int site = 0) =>
        (((long)time * Count + vector) * Lattice.SliceSites + site) * IVectorSource.Components;
}
