using System.Numerics;
using ContractionCompiler.Runtime.Distillation;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Perambulators in any program's files. No file is open but while a class of slices is taken.</summary>
/// <param name="Name">The path.</param>
/// <param name="Format">Whose layout it is.</param>
/// <param name="Sources">The sources, in our gamma basis.</param>
/// <param name="Classes">Opens each class of source slices that the files hold.</param>
internal sealed record StoredQuark(
    string Name, string Format, DistilledSources Sources, IReadOnlyDictionary<int, Func<IDistilledBlock>> Classes)
    : IDistilledQuark, IProvenance
{
    public bool IsGamma5Hermitian { get; init; }

    public bool HasSolutions { get; init; }

    public required ComplexEncoding Encoding { get; init; }

    public bool HasChecksums { get; init; }

    /// <summary>Which eigenvectors they were made from. Only our own layout says.</summary>
    public EigenvectorSignature? Signature { get; init; }

    public IReadOnlyDictionary<string, object> Notes { get; init; } = Provenance.Of(null);

    public int Eigenvectors => Sources.VectorClass.Count;

    public bool Holds(int timeClass) => Classes.ContainsKey(timeClass);

    public IDistilledBlock Take(int timeClass, bool withSolutions) =>
        withSolutions && !HasSolutions ? throw InputException.In(Name, "It does not hold the solutions.")
        : Holds(timeClass) ? Classes[timeClass]()
        : throw InputException.In(Name, $"It does not hold class {timeClass} of the source slices.");

    /// <summary>The perambulators in the space of the first eigenvectors.</summary>
    public StoredQuark OnFirst(int count)
    {
        if (count == Eigenvectors)
        {
            return this;
        }

        var fewer = Sources.OnFirst(count);
        return this with
        {
            Sources = fewer,
            Classes = Classes.ToDictionary(
                each => each.Key, Func<IDistilledBlock> (each) => () => Narrow(each.Value(), fewer)),
        };
    }

    public void Dispose()
    {
    }

    // Where classes are shared, the noise on the dropped vectors stays in the solutions, and averages to zero.
    private StoredBlock Narrow(IDistilledBlock block, DistilledSources fewer)
    {
        var (count, allModes) = (fewer.VectorClass.Count, Sources.ModesOfAClass);
        var (classes, allClasses) = (fewer.ClassesOfVectors, Sources.ClassesOfVectors);
        int[] modes = [.. Enumerable.Range(0, fewer.ModesOfAClass).Select(k => k / classes * allClasses + k % classes)];
        return new StoredBlock(Read, [block])
        {
            Solutions = (mode, time, site, values) => block.ReadSolution(modes[mode], time, site, values),
        };

        void Read(int time, Span<Complex> destination)
        {
            using var whole = new Rented<Complex>(Sources.BlockLength);
            block.ReadPerambulator(time, whole.Span);
            for (var row = 0; row < fewer.Rows; row++)
            {
                var from = whole.Span[((row / count * Eigenvectors + row % count) * allModes)..];
                for (var mode = 0; mode < modes.Length; mode++)
                {
                    destination[row * modes.Length + mode] = from[modes[mode]];
                }
            }
        }
    }
}

/// <summary>One class of source slices, which owns the files that it reads.</summary>
internal sealed class StoredBlock(Action<int, Span<Complex>> read, IReadOnlyList<IDisposable> files) : IDistilledBlock
{
    public Action<int, int, int, Span<Complex>>? Solutions { get; init; }

    public void ReadPerambulator(int time, Span<Complex> destination) => read(time, destination);

    public void ReadSolution(int mode, int time, int firstSite, Span<Complex> destination) =>
        (Solutions ?? throw new NotSupportedException("There are no solutions."))(mode, time, firstSite, destination);

    public void Dispose()
    {
        foreach (var file in files)
        {
            file.Dispose();
        }
    }
}
