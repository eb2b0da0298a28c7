using ContractionCompiler.Runtime.Smearing;

namespace ContractionCompiler.Runtime.Kernels;

/// <summary>The vectors of a kernel's rows or columns: those of a propagator, as a quark field sees them.</summary>
internal sealed record KernelSide(string Propagator, QuarkField Field)
{
    /// <summary>What elementals have in place of a propagator.</summary>
    public const string Eigenvectors = "";

    public bool IsPlain => Field == QuarkField.Plain;

    /// <summary>What a job's vectors and modes are listed under.</summary>
    public string Name { get; } = Field == QuarkField.Plain ? Propagator : $"{Propagator} [{Field}]";
}
