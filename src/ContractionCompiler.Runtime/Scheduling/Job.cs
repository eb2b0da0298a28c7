using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Planning;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>A program together with the shape of its input: all that is needed to plan, and none of the data.</summary>
internal sealed class Job(ContractionProgram program, Lattice lattice, QuarkModes modes, ContractionOptions options)
{
    public ContractionProgram Program => program;

    public Lattice Lattice => lattice;

    public int TimeExtent => lattice.T;

    public QuarkModes Modes => modes;

    public ContractionOptions Options => options;

    /// <summary>The elements that are wanted.</summary>
    public IReadOnlyList<Element> Elements { get; init; } = [.. program.Diagrams.Elements];

    /// <summary>How the diagrams are contracted. It is made when it is first asked for.</summary>
    public DiagramPlan Plan => field ??= MakePlan();

    /// <summary>The bytes that the job may take of the host's memory.</summary>
    public long HostBudget => options.MemoryBudget ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 5 * 4;

    private static void RequireNoises(string name, LineCount? needed, LiveModes line)
    {
        if (line.SeparateNoises > 0 && needed?.Lines > line.SeparateNoises)
        {
            throw new InputException($"{needed.Element} has a diagram with {needed.Lines} quark lines of '{name}', so "
                + $"separate noises need at least {needed.Lines} hits, and there are {line.SeparateNoises}.");
        }
    }

    private DiagramPlan MakePlan()
    {
        program.RefuseImpossible();
        foreach (var (name, line) in modes.AllToAll)
        {
            RequireNoises(name, program.Lines.AllToAll.GetValueOrDefault(name), line);
        }

        foreach (var (name, line) in modes.Distilled)
        {
            RequireNoises(name, program.Lines.Distilled[name], line.All);
        }

        int[] sources = [.. (options.Sources ?? SourceSlices.All).On(lattice.T)];
        return new(new(program.Diagrams, Elements, program.KernelOf, modes, lattice.T, sources), options.Cancellation);
    }
}
