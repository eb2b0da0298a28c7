using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Smearing;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Fields;

/// <summary>The vectors of each side of each kernel of a job, from those of its propagators.</summary>
internal sealed class SmearedSides : IDisposable
{
    private readonly List<SmearedVectors> smeared = [];

    public SmearedSides(FieldJob job, IReadOnlyDictionary<string, IVectorSource> vectors, ContractionInput input)
    {
        Vectors = vectors.ToDictionary();
        foreach (var (propagator, rows, columns) in Needed(job))
        {
            var own = new SmearedVectors(
                vectors[propagator], input.Links, input.Eigenvectors, rows, columns, job.Options);
            smeared.Add(own);
            foreach (var field in rows.Union(columns))
            {
                Vectors[new KernelSide(propagator, field).Name] = own.Of(field);
            }
        }
    }

    public Dictionary<string, IVectorSource> Vectors { get; }

    /// <summary>The memory that it takes of the host.</summary>
    public static long Bytes(FieldJob job)
    {
        var held = Needed(job).Sum(each => SmearedVectors.Bytes(
            job.Lattice,
            job.Propagators[each.Propagator].MostRows,
            job.Propagators[each.Propagator].Modes,
            each.Rows.Count,
            each.Columns.Count));
        return held == 0 ? 0 : held + job.Options.Threads * SliceSmearing.ScratchBytes(job.Lattice);
    }

    public void Dispose() => smeared.ForEach(each => each.Dispose());

    private static IEnumerable<(string Propagator, List<QuarkField> Rows, List<QuarkField> Columns)> Needed(
        FieldJob job)
    {
        var rows = job.Kernels.Select(kernel => kernel.Rows).Where(side => !side.IsPlain).Distinct().ToList();
        var columns = job.Kernels.Select(kernel => kernel.Columns).Where(side => !side.IsPlain).Distinct().ToList();
        static List<QuarkField> Of(List<KernelSide> sides, string propagator) =>
            [.. sides.Where(side => side.Propagator == propagator).Select(side => side.Field)];
        return rows.Concat(columns)
            .Select(side => side.Propagator)
            .Distinct()
            .Select(propagator => (propagator, Of(rows, propagator), Of(columns, propagator)));
    }
}
