using System.Numerics;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime;

/// <summary>A spec's compiled contractions, which turn the propagators of a configuration into correlators.</summary>
public sealed class ContractionProgram
{
    /// <summary>Joins the parts that the generator emits.</summary>
    public ContractionProgram(string name, string fingerprint, IReadOnlyList<FieldKernel> kernels, DiagramSet diagrams)
    {
        (Name, Fingerprint, Kernels, Diagrams) = (name, fingerprint, kernels, diagrams);
        KernelOf = kernels.SelectMany(kernel => kernel.Fields, (kernel, field) => (field, kernel)).ToDictionary();
        Lines = new LineCensus(diagrams, field => KernelOf[field].IsElemental);
        var isDistilled = kernels.Any(kernel => kernel.IsElemental);
        Fields = [.. kernels.Where(kernel => !kernel.IsElemental).SelectMany(PlainFields).Distinct()];
        var all = kernels.SelectMany(kernel => kernel.Fields).SelectMany(field => new[] { field.W, field.V }).Distinct()
            .ToList();
        Propagators = isDistilled ? all.FindAll(Lines.AllToAll.ContainsKey) : all;
        DistilledPropagators = all.FindAll(Lines.Distilled.ContainsKey);
        NeedsSolutions = all.FindAll(Lines.Solutions.ContainsKey);
        var steps = kernels.SelectMany(kernel => new[] { kernel.WField, kernel.VField }).ToList();
        NeedsLinks = steps.Exists(field => field.NeedsLinks);
        NeedsEigenvectors = isDistilled || steps.Exists(field => field.NeedsEigenvectors);
        ParameterNames =
            [.. diagrams.Powers.Select(power => power.Parts.Parameter).Distinct().Order(StringComparer.Ordinal)];
    }

    /// <summary>The spec's module name.</summary>
    public string Name { get; }

    /// <summary>A hash of what is computed. The spec's comments and its analysis do not enter.</summary>
    public string Fingerprint { get; }

    /// <summary>The propagators whose all-to-all vectors are needed.</summary>
    public IReadOnlyList<string> Propagators { get; }

    /// <summary>The propagators whose perambulators are needed.</summary>
    public IReadOnlyList<string> DistilledPropagators { get; }

    /// <summary>Those of them with a local current, for which the unsmeared solutions are needed too.</summary>
    public IReadOnlyList<string> NeedsSolutions { get; }

    /// <summary>Whether some quark is smeared or displaced, so that the gauge field is needed.</summary>
    public bool NeedsLinks { get; }

    /// <summary>Whether some quark is distilled.</summary>
    public bool NeedsEigenvectors { get; }

    /// <summary>The run-time parameters that scale operators.</summary>
    public IReadOnlyList<string> ParameterNames { get; }

    /// <summary>The meson fields that the diagrams are made of, leaving out any steps on their quarks.</summary>
    public IReadOnlyList<MesonField> Fields { get; }

    /// <summary>Whether any matrix is a mean over O_h, which is a symmetry only of a cubic lattice.</summary>
    public bool AveragesRotations { get; init; }

    /// <summary>The ILGPU kernels in either precision. ILGPU is not loaded until they are asked for.</summary>
    public required Func<Precision, Gpu.GpuProgram> GpuKernels { get; init; }

    internal IReadOnlyList<FieldKernel> Kernels { get; }

    internal DiagramSet Diagrams { get; }

    internal IReadOnlyDictionary<StoredField, FieldKernel> KernelOf { get; }

    internal LineCensus Lines { get; }

    /// <summary>Every correlation matrix of the spec, on one configuration.</summary>
    public IReadOnlyList<CorrelatorMatrix> Contract(
        ContractionInput input, Parameters parameters, ContractionOptions? options = null)
    {
        RequireValues(parameters);
        return new Contraction(this, options).From(input, parameters);
    }

    /// <summary>The same where all-to-all vectors are all that it needs.</summary>
    public IReadOnlyList<CorrelatorMatrix> Contract(
        IReadOnlyDictionary<string, IVectorSource> vectors, Parameters parameters, ContractionOptions? options =
            null) =>
        Contract(new ContractionInput { Vectors = vectors }, parameters, options);

    /// <summary>Every correlation matrix of the spec, from meson fields that were built earlier.</summary>
    public IReadOnlyList<CorrelatorMatrix> Contract(
        IMesonFieldSource fields, Parameters parameters, ContractionOptions? options = null)
    {
        RequireValues(parameters);
        RequirePlainFields();
        return new Contraction(this, options).FromFields(fields, parameters);
    }

    /// <summary>Builds <see cref="Fields"/> and hands them to a sink, with no diagrams.</summary>
    public void ExportFields(
        IReadOnlyDictionary<string, IVectorSource> vectors, IMesonFieldSink sink, ContractionOptions? options = null)
    {
        RequirePlainFields();
        var plain = Kernels.ToDictionary(kernel => kernel, kernel => PlainFields(kernel)
            .Select(field => new StoredField(field.W, field.V, field.Momentum, (Complex.One, field.Gamma)))
            .ToArray());
        new Contraction(this, options).Export(new() { Vectors = vectors }, kernel => plain[kernel], sink);
    }

    /// <summary>What one configuration costs on the CPU, if every propagator has the given modes.</summary>
    public ContractionCost Estimate(Lattice lattice, ModeCount modes, ContractionOptions? options = null)
    {
        options ??= new ContractionOptions();
        var allToAll = Propagators.ToDictionary(name => name, _ => modes.LiveModes(lattice.T, options.SeparateNoises));
        var sources = DistilledPropagators.Count == 0 ? null : modes.Distillation
            ?? throw new InputException($"{Name} has distilled quarks, so its cost depends on their sources.");
        var space = sources is null ? null : new Eigenspace(sources.VectorClass.Count, lattice.T);
        var distilled = DistilledPropagators.ToDictionary(
            name => name, _ => new DistilledModes(sources!, space!, isHermitian: true, holds: _ => true));
        return CostModel.Estimate(
            new(this, lattice, new(allToAll) { Eigenspace = space, Distilled = distilled }, options));
    }

    internal void RefuseImpossible()
    {
        if (Lines.Impossible is { } element)
        {
            throw new InputException($"{element} has a loop in which a local vertex lies between a distilled one and "
                + "another local one. Neither perambulators nor all-to-all vectors give that: distil one of the two, "
                + "or leave the element out with correlatorsBetween.");
        }
    }

    /// <summary>In a spec with distilled quarks, a sentence that names an element that needs vectors.</summary>
    internal string WhyVectors(string propagator) =>
        NeedsEigenvectors && Lines.AllToAll.TryGetValue(propagator, out var lines)
            ? $" {lines.Element} has a quark line that perambulators cannot give."
            : "";

    private static IEnumerable<MesonField> PlainFields(FieldKernel kernel) =>
        kernel.Fields.SelectMany(field => field.Parts, (_, part) => part.Field).Distinct();

    internal void RequirePlainFields()
    {
        if (NeedsLinks || NeedsEigenvectors)
        {
            throw new InputException(
                $"{Name} has smeared, displaced or distilled quarks, which files of meson fields have no names for.");
        }
    }

    // A missing value should stop the job now, not after its hours of work.
    private void RequireValues(Parameters parameters)
    {
        foreach (var power in Diagrams.Powers)
        {
            _ = power.Value(parameters);
        }
    }
}
