using ContractionCompiler.Generator.Evaluation;
using ContractionCompiler.Generator.Stages;
using ContractionCompiler.Generator.Symmetry;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Compilation;

/// <summary>A spec after evaluation and Wick contraction: what the emitters and <c>explain</c> work from.</summary>
/// <param name="ClassName">The generated class, as a C# identifier.</param>
/// <param name="Matrices">Every matrix that is an output or is used by a stage.</param>
/// <param name="Calls">Every distinct stage call, each after those that it uses.</param>
/// <param name="Outputs">The named matrices and results, in the order of the file.</param>
internal sealed record CompiledSpec(
    string ClassName,
    string Documentation,
    ImmutableArray<CompiledMatrix> Matrices,
    ImmutableArray<StageCall> Calls,
    ImmutableArray<Output> Outputs,
    FlavourNames Flavours,
    Contractor Contractor)
{
    /// <summary>All that the kernels must compute, vacuum expectation values included.</summary>
    public ImmutableArray<ContractedMatrix> Contracted =>
        [.. Matrices.SelectMany(matrix => new[] { matrix.Contracted, matrix.Vacuum }).OfType<ContractedMatrix>()];
}

/// <param name="Member">A C# identifier for it that clashes with nothing else in the class.</param>
/// <param name="Value">A <see cref="MatrixArgument"/> or a <see cref="StageCall"/>.</param>
internal sealed record Output(string Name, string Member, string Documentation, StageArgument Value);

/// <summary>A correlation matrix, with its symmetry and its diagrams.</summary>
internal sealed class CompiledMatrix(string documentation, MatrixValue value, ContractedMatrix contracted)
{
    public string Name => contracted.Name;

    public string Documentation => documentation;

    public ImmutableArray<string> Sinks { get; } = [.. contracted.Sinks.Select(entry => entry.Name)];

    public ImmutableArray<string> Sources { get; } = [.. contracted.Sources.Select(entry => entry.Name)];

    /// <summary>The sinks, and then the sources that are not sinks.</summary>
    public ImmutableArray<string> Operators => [.. Sinks.Union(Sources)];

    public Basis Basis => value.Basis;

    public bool IsAveraged => value.IsAveraged;

    /// <summary>The total momentum as it was written, before any average over rotations.</summary>
    public Momentum Momentum => value.Basis.Momentum;

    /// <summary>The usual name of the irrep in which all the operators lie, if there is one.</summary>
    public string? Irrep { get; } = value.Basis.Irrep?.Name;

    /// <summary>The b such that the operators transform as b·γ does, if they do.</summary>
    public Polarisation? Polarisation { get; } = value.Basis.Polarisation;

    public int? TwiceIsospin => value.Basis.TwiceIsospin;

    public ContractedMatrix Contracted => contracted;

    /// <summary>"name.vacuum", with ⟨O_a⟩ on its diagonal at every t; null unless a stage needs it.</summary>
    public ContractedMatrix? Vacuum { get; init; }
}
