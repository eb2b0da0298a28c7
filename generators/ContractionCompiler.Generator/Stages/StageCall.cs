using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Compilation;

namespace ContractionCompiler.Generator.Stages;

/// <summary>
/// A node of a spec's analysis graph. Equal nodes are one object, so shared results are computed once.
/// </summary>
internal abstract record StageArgument
{
    /// <summary>
    /// The matrices that are piped into it, however indirectly; not those behind the stages' settings.
    /// </summary>
    public IEnumerable<CompiledMatrix> Matrices() => this switch
    {
        MatrixArgument argument => [argument.Matrix],
        ListArgument list => list.Items.Distinct().SelectMany(item => item.Matrices()).Distinct(),
        StageCall { Arguments: [.., var input] } => input.Matrices(),
        _ => [],
    };
}

/// <summary>A real number, which may hold run-time parameters.</summary>
internal sealed record NumberArgument(Scalar Value) : StageArgument;

internal sealed record TextArgument(string Text) : StageArgument;

internal sealed record TripleArgument(Scalar X, Scalar Y, Scalar Z) : StageArgument;

internal sealed record ListArgument(Sequence<StageArgument> Items) : StageArgument;

internal sealed record MatrixArgument(CompiledMatrix Matrix) : StageArgument;

/// <param name="Index">
/// Its place in <see cref="CompiledSpec.Calls"/>, which is after all the calls that it uses.
/// </param>
/// <param name="Name">The first top-level name that it has, if any.</param>
internal sealed record StageCall(
    int Index, Stage Stage, Sequence<StageArgument> Arguments, string? Name) : StageArgument
{
    public StageArgument this[string parameter] =>
        Arguments[Stage.Parameters.TakeWhile(each => each.Name != parameter).Count()];

    /// <summary>What is piped into it; null for a model, or a stage that starts from nothing.</summary>
    public StageArgument? Input => Stage.Owner is null ? Arguments[^1] : null;

    /// <summary>Its arguments other than the input.</summary>
    public IEnumerable<StageArgument> Settings => Arguments.Take(Arguments.Count - (Input is null ? 0 : 1));

    public bool Equals(StageCall? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Index;
}
