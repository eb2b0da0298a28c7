using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Supply;

namespace ContractionCompiler.Runtime;

/// <summary>Refuses data that cannot give what a program asks for, before any work is done on them.</summary>
internal sealed class InputChecks(ContractionProgram program, ContractionInput input)
{
    /// <summary>The lattice that all the data share.</summary>
    public Lattice CommonLattice(Action<string>? warn)
    {
        program.RefuseImpossible();
        RequireVectors();
        RequireLinksAndEigenvectors();

        var given = GivenLattices().ToList();
        var (first, lattice) = given.Count > 0 ? given[0] : throw new InputException("No vectors were given.");
        foreach (var (name, other) in given.Where(each => each.Lattice != lattice))
        {
            throw InputException.In(name, $"The lattice is {other}, but that of {first} is {lattice}.");
        }

        program.DistilledPropagators.ToList().ForEach(RequireDistilled);
        if (program.AveragesRotations && lattice is var (x, y, z, _) && (x != y || y != z))
        {
            warn?.Invoke($"{program.Name} uses averageRotations, but {lattice} is not a cube. "
                + "The mean mixes correlators that no symmetry makes equal.");
        }

        return lattice;
    }

    /// <summary>Refuses a job that needs source slices which the data lack, and names an element that does.</summary>
    public void RequireSlices(Job job, Suppliers suppliers)
    {
        SourceClass? Lacking(IEnumerable<SolveStep> steps) =>
            steps.Select(step => step.Class)
                .FirstOrDefault(one => !job.Modes.Distilled[one.Propagator].Holds(one.Number));
        if (Lacking(suppliers.Distilled?.Steps ?? []) is null)
        {
            return;
        }

        foreach (var element in job.Elements)
        {
            var alone = new Job(program, job.Lattice, job.Modes, job.Options) { Elements = [element] };
            if (Lacking(SolveOrder.Of(alone.Plan, job.Modes.Distilled)) is var (propagator, number))
            {
                var quark = input.Distilled[propagator];
                var held = Enumerable.Range(0, job.TimeExtent).Where(t => quark.Holds(quark.Sources.TimeClass[t]));
                var slice = quark.Sources.TimeClass.ToList().IndexOf(number);
                throw InputException.In(quark.Name, $"{element} needs quark lines that start on the slice {slice}, "
                    + $"and it has only those from {string.Join(", ", held)}. Choose source slices that it has; "
                    + "a line from the sink to the sink needs them all.");
            }
        }
    }

    private IEnumerable<(string Name, Lattice Lattice)> GivenLattices()
    {
        // Where every diagram cancels no propagator is needed, but the time extent still is.
        var needed = program.Propagators.Select(name => input.Vectors[name]);
        foreach (var vectors in program.Propagators.Count > 0 ? needed : input.Vectors.Values.Take(1))
        {
            yield return (vectors.Name, vectors.Lattice);
        }

        if (input.Eigenvectors is { } eigenvectors)
        {
            yield return (eigenvectors.Name, eigenvectors.Lattice);
        }

        if (input.Links is { } links)
        {
            yield return (links.Name, links.Lattice);
        }
    }

    private void RequireVectors()
    {
        foreach (var name in program.Propagators)
        {
            var source = input.Vectors.GetValueOrDefault(name) ?? throw new InputException(
                $"{program.Name} needs the propagator '{name}'. Give its vectors as --vectors {name}=PATH."
                + program.WhyVectors(name));
            if (source.Modes == 0)
            {
                throw InputException.In(source.Name, "There are no vectors.");
            }
        }
    }

    private void RequireLinksAndEigenvectors()
    {
        if (program.NeedsLinks && input.Links is null)
        {
            throw new InputException($"{program.Name} has smeared or displaced quarks, so it needs a gauge field.");
        }

        if (program.NeedsEigenvectors && input.Eigenvectors is null)
        {
            throw new InputException($"{program.Name} has distilled quarks, so it needs the Laplacian's eigenvectors.");
        }
    }

    private void RequireDistilled(string name)
    {
        var quark = input.Distilled.GetValueOrDefault(name) ?? throw new InputException(
            $"{program.Lines.Distilled[name].Element} needs the perambulators of the propagator '{name}'.");
        if (Problem(name, quark, input.Eigenvectors!) is { } problem)
        {
            throw InputException.In(quark.Name, problem);
        }
    }

    private string? Problem(string name, IDistilledQuark quark, IEigenvectors eigenvectors)
    {
        var (slices, count) = (quark.Sources.TimeClass.Count, quark.Sources.VectorClass.Count);
        if ((slices, count) != (eigenvectors.Lattice.T, eigenvectors.Count))
        {
            return $"It is for {count} eigenvectors on {slices} slices, but {eigenvectors.Name} has "
                + $"{eigenvectors.Count} on {eigenvectors.Lattice.T}.";
        }

        if (!quark.HasSolutions && program.Lines.Solutions.TryGetValue(name, out var element))
        {
            return $"{element} has a local current, which needs the unsmeared solutions, and perambulators alone "
                + "cannot give them. Solve from the gauge field, or distil the current.";
        }

        return !quark.IsGamma5Hermitian && program.Lines.Reversed.TryGetValue(name, out element)
            ? $"{element} has a local current, which needs γ5-hermiticity, and this propagator lacks it."
            : null;
    }
}
