namespace ContractionCompiler.Cli.Runs;

/// <summary>Hashes of all that a configuration's correlators depend on. A result is used only if they match.</summary>
/// <param name="Spec">The spec's operators. It is the same in every release since 0.2.0.</param>
/// <param name="Parameters">The parameters that the operators use, and how the vectors are made or read.</param>
/// <param name="Inputs">The configuration's files.</param>
internal sealed record Stamp(string Spec, string Parameters, string Inputs)
{
    private const string Prefix = "operators:";

    /// <summary>Whether release 0.1.0 made it, whose hash of a spec cannot be made again.</summary>
    public bool IsOfFirstRelease() => !Spec.StartsWith(Prefix, StringComparison.Ordinal);

    public static string SpecOf(string fingerprint) => Prefix + fingerprint;
}
