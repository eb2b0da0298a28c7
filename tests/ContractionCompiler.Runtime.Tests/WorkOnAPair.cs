using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Specs;

namespace ContractionCompiler.Runtime.Tests;

/// <summary>What a job asks for on one pair of slices, in products of N×N matrices and traces of two.</summary>
internal sealed record WorkOnAPair(double Products, double Traces)
{
    private const int N = 12;
    private const int Slices = 8;

    public static WorkOnAPair OfDifferentPions() =>
        Of(DifferentPions.Contractions, new ModeCount(N), separateNoises: false);

    public static WorkOnAPair OfIdenticalPions() =>
        Of(IdenticalPions.Contractions, new ModeCount(0, Hits: 6, TimeBlock: 1), separateNoises: true);

    // One source slice, so that nothing is saved by exchanging the ends.
    private static WorkOnAPair Of(ContractionProgram program, ModeCount modes, bool separateNoises)
    {
        var propagators = new Dictionary<string, LiveModes> { ["light"] = modes.LiveModes(Slices, separateNoises) };
        var options = new ContractionOptions { Threads = 1, Sources = SourceSlices.Of(0) };
        var work = MeteredBackend.Run(new Job(program, new Lattice(1, 1, 1, Slices), new(propagators), options));
        return new((double)work.InProducts / (N * N * N * Slices), (double)work.InTraces / (N * N * Slices));
    }
}
