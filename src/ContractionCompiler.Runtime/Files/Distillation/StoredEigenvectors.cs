using System.Numerics;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Eigenvectors in any program's files, which are read as they are asked for.</summary>
internal sealed class StoredEigenvectors : IEigenvectors, IProvenance
{
    public const int Colours = 3;

    private readonly Action<int, int, Span<Complex>> read;

    /// <param name="name">The path.</param>
    /// <param name="shape">The lattice, and how many vectors the files hold.</param>
    /// <param name="read">Fills in a slice's vector, in our order of sites.</param>
    public StoredEigenvectors(string name, VectorShape shape, Action<int, int, Span<Complex>> read)
    {
        (Name, Lattice, Count, CountInFiles, this.read) = (name, shape.Lattice, shape.Count, shape.Count, read);
        if (shape.Problem is { } problem)
        {
            throw InputException.In(name, $"It {problem}");
        }
    }

    public string Name { get; }

    public Lattice Lattice { get; }

    public int Count { get; private set; }

    public int CountInFiles { get; }

    public required string Format { get; init; }

    public required ComplexEncoding Encoding { get; init; }

    public required IReadOnlyList<IDisposable> Files { get; init; }

    public bool HasChecksums { get; init; }

    /// <summary>The eigenvalues of -∇², by slice and vector, if the files hold them.</summary>
    public IReadOnlyList<double> Eigenvalues { get; init; } = [];

    public IReadOnlyDictionary<string, object> Notes { get; init; } = Provenance.Of(null);

    /// <summary>The lattice of a file that gives only its number of slices and of sites on each.</summary>
    public static Lattice LatticeOf(string path, int sites, int slices, Lattice? stated)
    {
        var edge = (int)Math.Round(Math.Cbrt(sites));
        return stated switch
        {
            { } lattice when (lattice.SliceSites, lattice.T) == (sites, slices) => lattice,
            { } lattice => throw InputException.In(
                path, $"It has {slices} slices of {sites} sites, which is not the lattice {lattice}."),
            null when (long)edge * edge * edge == sites => new Lattice(edge, edge, edge, slices),
            null => throw InputException.In(
                path, $"Its slices have {sites} sites, which is no cube. Give the lattice."),
        };
    }

    public void UseFirst(int count) => Count = count >= 1 && count <= CountInFiles
        ? count
        : throw InputException.In(Name, $"It holds {CountInFiles} eigenvectors, so the first {count} cannot be used.");

    public void Read(int time, int vector, Span<Complex> destination) => read(time, vector, destination);

    public void Dispose()
    {
        foreach (var file in Files)
        {
            file.Dispose();
        }
    }
}
