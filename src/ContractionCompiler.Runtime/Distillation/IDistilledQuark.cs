using System.Numerics;

namespace ContractionCompiler.Runtime.Distillation;

/// <summary>
/// One propagator in distillation, read from files or solved for as it is asked for. With ψ = D⁻¹ V ρ for each mode,
/// the perambulator is τ(t,u) = V(t)† D⁻¹ V(u) = Σ_modes V(t)†ψ ρ(u)† / hits; with noise, on average.
/// </summary>
public interface IDistilledQuark : IDisposable
{
    /// <summary>What to call it in a message: usually a path.</summary>
    string Name { get; }

    /// <summary>The ρ.</summary>
    DistilledSources Sources { get; }

    /// <summary>Whether γ5 D γ5 = D†, as it is not with a twisted mass.</summary>
    bool IsGamma5Hermitian { get; }

    /// <summary>Whether it can give the ψ themselves, which a local current needs.</summary>
    bool HasSolutions { get; }

    /// <summary>Whether it can give the modes of a class of time slices.</summary>
    bool Holds(int timeClass);

    /// <summary>Reads, or solves for, the modes of one class of slices. A job takes each class at most once.</summary>
    /// <param name="timeClass">The class.</param>
    /// <param name="withSolutions">Whether the ψ will be read too.</param>
    IDistilledBlock Take(int timeClass, bool withSolutions);
}

/// <summary>The modes of one class of source slices, which any number of threads may read.</summary>
public interface IDistilledBlock : IDisposable
{
    /// <summary>
    /// Fills in V(t)†ψ, with a row for each spin and eigenvector, the latter fastest, and a column for each mode.
    /// </summary>
    void ReadPerambulator(int time, Span<Complex> destination);

    /// <summary>
    /// Fills <paramref name="destination"/> with consecutive sites of ψ on a slice, 12 numbers for each.
    /// </summary>
    void ReadSolution(int mode, int time, int firstSite, Span<Complex> destination);
}
