using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Smearing;

namespace ContractionCompiler.Runtime.Kernels;

/// <summary>Forms one spin sum on a run of sites.</summary>
public delegate void SiteKernel(in SiteRun sites);

/// <summary>Sums along one axis.</summary>
public delegate void AxisKernel(in FourierPass pass);

/// <summary>
/// The SIMD code of one <see cref="SpinSum"/>. <paramref name="AlongX"/> is null for a plain product.
/// </summary>
public sealed record SumKernels(SiteKernel AtSites, AxisKernel? AlongX, AxisKernel AlongY, AxisKernel AlongZ);

/// <summary>
/// The generated code that builds all meson fields with rows from one quark field and columns from one.
/// </summary>
public abstract class FieldKernel
{
    /// <summary>The fields that the diagrams use.</summary>
    public abstract IReadOnlyList<StoredField> Fields { get; }

    /// <summary>What is done to the vectors of the rows, before they are conjugated.</summary>
    public virtual QuarkField WField => QuarkField.Plain;

    /// <summary>What is done to the vectors of the columns.</summary>
    public virtual QuarkField VField => QuarkField.Plain;

    /// <summary>
    /// Whether its fields are Γ ⊗ an elemental. It then sums eigenvectors, against the diagonal gammas.
    /// </summary>
    public virtual bool IsElemental => false;

    /// <summary>The spin sums that are formed at each site.</summary>
    public abstract IReadOnlyList<SpinSum> Sums { get; }

    /// <summary>The non-zero sizes of the momenta's components, ascending.</summary>
    public abstract IReadOnlyList<int> WaveNumbers { get; }

    /// <summary>w† Γ v as a combination of <see cref="Sums"/>.</summary>
    public abstract IReadOnlyList<Complex> Weights(GammaProduct gamma);

    /// <summary>Takes V or W to the spin basis that the sums are written in.</summary>
    public virtual void ChangeBasis(Span<Spinor> sites)
    {
    }

    /// <summary>The code of each sum at one SIMD width. The sum over z is always in double precision.</summary>
    public abstract IReadOnlyList<SumKernels> CpuKernels<TTile, TRow, TDoubleRow>()
        where TTile : struct, ITile
        where TRow : struct, IRow<TRow>
        where TDoubleRow : struct, IRow<TDoubleRow>;

    /// <summary>Another <see cref="SumKernels.AtSites"/> for each sum, unless one is a plain product.</summary>
    public virtual IReadOnlyList<SiteKernel>? StripKernels<TStrip>()
        where TStrip : struct, IStrip => null;

    internal KernelSide Rows => field ??= new(IsElemental ? KernelSide.Eigenvectors : Fields[0].W, WField);

    internal KernelSide Columns => field ??= new(IsElemental ? KernelSide.Eigenvectors : Fields[0].V, VField);

    internal string W => Rows.Name;

    internal string V => Columns.Name;
}
