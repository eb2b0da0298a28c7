using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Propagators.Solvers;

namespace ContractionCompiler.Propagators;

/// <summary>An estimate of the memory that making vectors takes, counted in double-precision vectors.</summary>
internal static class Footprint
{
    private const int SiteBytes = Spinor.Components * 2 * sizeof(double);

    // Links and clover terms, in both precisions.
    private const int OperatorVectors = 20;

    // For each lane: sources, solutions and Krylov vectors; and those of the sign function, with its twenty poles.
    private const int SolverVectors = 7;
    private const int SignVectors = 30;

    public static double Bytes(Lattice lattice, PropagatorSettings settings, VectorWidth width, bool vectorsKept)
    {
        double vectors = OperatorVectors + SolverVectors * width.Lanes + Eigenvectors(settings.LowModes);
        if (settings.Action == QuarkAction.Overlap)
        {
            vectors += SignVectors * width.Lanes + Eigenvectors(settings.KernelModesOn(lattice));
        }

        vectors += vectorsKept ? settings.Modes(lattice) + settings.Hits : 0;
        return GaugeField.Bytes(lattice) + vectors * lattice.Sites * SiteBytes;

        int Eigenvectors(int modes) => modes == 0 ? 0 : 2 * Eigensolver.SubspaceSize(modes) + 3 * width.Lanes;
    }
}
