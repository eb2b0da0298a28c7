using System.Numerics;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime;

/// <summary>A spec's compiled contractions, which turn all-to-all vectors into correlators.</summary>
public sealed class ContractionProgram
{
    /// <summary>Joins the parts that the generator emits.</summary>
    public ContractionProgram(string name, string fingerprint, IReadOnlyList<FieldKernel> kernels, DiagramSet diagrams)
    {
        (Name, Fingerprint, Kernels, Diagrams) = (name, fingerprint, kernels, diagrams);
        Fields = [.. kernels.SelectMany(PlainFields)];
        Propagators = [.. kernels.SelectMany(kernel => new[] { kernel.W, kernel.V }).Distinct()];
        ParameterNames =
            [.. diagrams.Powers.Select(power => power.Parts.Parameter).Distinct().Order(StringComparer.Ordinal)];
    }

    /// <summary>The spec's module name.</summary>
    public string Name { get; }

    /// <summary>A hash of what is computed. The spec's comments and its analysis do not enter.</summary>
    public string Fingerprint { get; }

    /// <summary>The propagators whose vectors are needed.</summary>
    public IReadOnlyList<string> Propagators { get; }

    /// <summary>The run-time parameters that scale operators.</summary>
    public IReadOnlyList<string> ParameterNames { get; }

    /// <summary>The meson fields that the diagrams are made of.</summary>
    public IReadOnlyList<MesonField> Fields { get; }

    /// <summary>Whether any matrix is a mean over O_h, which is a symmetry only of a cubic lattice.</summary>
    public bool AveragesRotations { get; init; }

    /// <summary>The ILGPU kernels in either precision. ILGPU is not loaded until they are asked for.</summary>
    public required Func<Precision, Gpu.GpuProgram> GpuKernels { get; init; }

    internal IReadOnlyList<FieldKernel> Kernels { get; }

    internal DiagramSet Diagrams { get; }

    /// <summary>Every correlation matrix of the spec, on one configuration.</summary>
    public IReadOnlyList<CorrelatorMatrix> Contract(
        IReadOnlyDictionary<string, IVectorSource> vectors, Parameters parameters, ContractionOptions? options = null)
    {
        RequireValues(parameters);
        return new Contraction(this, options).FromVectors(vectors, parameters);
    }

    /// <summary>Every correlation matrix of the spec, from meson fields that were built earlier.</summary>
    public IReadOnlyList<CorrelatorMatrix> Contract(
        IMesonFieldSource fields, Parameters parameters, ContractionOptions? options = null)
    {
        RequireValues(parameters);
        return new Contraction(this, options).FromFields(fields, parameters);
    }

    /// <summary>Builds <see cref="Fields"/> and hands them to a sink, with no diagrams.</summary>
    public void ExportFields(
        IReadOnlyDictionary<string, IVectorSource> vectors, IMesonFieldSink sink, ContractionOptions? options = null)
    {
        var plain = Kernels.ToDictionary(kernel => kernel, kernel => PlainFields(kernel)
            .Select(field => new StoredField(field.W, field.V, field.Momentum, (Complex.One, field.Gamma)))
            .ToArray());
        new Contraction(this, options).Export(vectors, kernel => plain[kernel], sink);
    }

    /// <summary>What one configuration costs on the CPU, if every propagator has the given modes.</summary>
    public ContractionCost Estimate(Lattice lattice, ModeCount modes, ContractionOptions? options = null)
    {
        var liveModes = modes.LiveModes(lattice.T, options?.SeparateNoises ?? false);
        var propagators = Propagators.ToDictionary(name => name, _ => liveModes);
        return CostModel.Estimate(new Job(this, lattice, propagators, options ?? new ContractionOptions()));
    }

    private static IEnumerable<MesonField> PlainFields(FieldKernel kernel) =>
        kernel.Fields.SelectMany(field => field.Parts, (_, part) => part.Field).Distinct();

    // A missing value should stop the job now, not after its hours of work.
    private void RequireValues(Parameters parameters)
    {
        foreach (var power in Diagrams.Powers)
        {
            _ = power.Value(parameters);
        }
    }
}
