using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Supply;

/// <summary>
/// The solutions on the two sides of a current, as all-to-all vectors: V is ψ, and W is γ5 ψ. Exact distillation has
/// no noise to carry the other γ5 of the line that is taken backwards, so there W carries it, as the sign of its mode.
/// </summary>
internal sealed class SolutionVectors(
    IDistilledQuark quark, Lattice lattice, IDistilledBlock rows, IDistilledBlock columns) : IVectorSource
{
    public string Name => quark.Name;

    public Lattice Lattice => lattice;

    public int Modes => quark.Sources.ModesOfAClass;

    public void Read(VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination)
    {
        (kind == VectorKind.W ? rows : columns).ReadSolution(mode, time, firstSite, destination);
        if (kind == VectorKind.W)
        {
            var sign = quark.Sources.IsExact ? SpinMatrices.Gamma5(mode / quark.Sources.VectorClass.Count) : 1;
            VectorRecipe.Multiply(scalar: 0, chiral: sign, destination);
        }
    }

    public int LiveComponents(int mode, int time) => DilutionScan.AllComponents;

    public void Dispose()
    {
    }
}
