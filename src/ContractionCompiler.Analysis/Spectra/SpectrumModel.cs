namespace ContractionCompiler.Analysis;

/// <summary>A counterpart for each level at some parameters, and the uncorrelated χ² of that choice.</summary>
internal sealed record Assignment(double[] Parameters, Counterpart[] Counterparts, double Cost)
{
    public bool Matches(Assignment other) =>
        Counterparts.Select(each => each.Branch).SequenceEqual(other.Counterparts.Select(each => each.Branch));
}

/// <summary>
/// The places of the levels that share a volume and an irrep, and their condition at the central masses.
/// </summary>
internal sealed record LevelsInBox(Volume Volume, QuantisationCondition Condition, int[] Levels);

/// <summary>An amplitude beside the levels that it is to be fitted to.</summary>
internal sealed class SpectrumModel
{
    /// <summary>
    /// A form can have false bound states far down. Those deeper than this, in masses of the lightest meson, below both
    /// threshold and every measured level do not count.
    /// </summary>
    private const double Deepest = 0.5;

    public SpectrumModel(Amplitude amplitude, IEnumerable<ScatteringLevel> levels)
    {
        (Amplitude, Levels) = (amplitude, [.. levels.Where(level => level.IsFitted)]);
        Boxes =
        [
            .. from level in Levels.Index()
               group level.Index by (level.Item.Volume, level.Item.Irrep) into same
               let central = same.Key.Volume.In(0)
               let layout = new ConditionLayout(amplitude, same.Key.Irrep)
               select new LevelsInBox(
                   same.Key.Volume, new(layout, central.Size, new(amplitude, central.Given)), [.. same]),
        ];
    }

    public Amplitude Amplitude { get; }

    /// <summary>The levels that are fitted.</summary>
    public IReadOnlyList<ScatteringLevel> Levels { get; }

    public IReadOnlyList<LevelsInBox> Boxes { get; }

    /// <summary>The counterparts that suit given parameters best; null if the model has too few levels.</summary>
    public Assignment? Assign(double[] parameters)
    {
        var (counterparts, cost) = (new Counterpart[Levels.Count], 0.0);
        foreach (var box in Boxes)
        {
            var candidates = Candidates(box, parameters);
            foreach (var set in box.Levels.OrderBy(i => Levels[i].Energy.Value).GroupBy(i => Levels[i].Name))
            {
                if (LevelMatching.Match([.. set.Select(i => Levels[i])], candidates) is not var (chosen, miss))
                {
                    return null;
                }

                cost += miss;
                foreach (var (i, counterpart) in set.Zip(chosen))
                {
                    counterparts[i] = counterpart;
                }
            }
        }

        return new(parameters, counterparts, cost);
    }

    private List<Counterpart> Candidates(LevelsInBox box, double[] parameters)
    {
        var (volume, condition, places) = box;
        var lowest = Levels.Where(level => level.Volume == volume).Min(level => level.Energy.Value);
        var floor = Math.Max(0, Math.Min(lowest, Math.Sqrt(condition.Threshold)) - Deepest * volume.LightestMass);
        var amplitude = new TMatrix(Amplitude, volume.In(0).Given).With(Amplitude.Free, parameters);
        var highest = places.Max(i => Levels[i].S(0));
        var roots = Roots(new(condition, amplitude), floor * floor, highest, places.Length);
        var unshifted = condition.Free.Unshifted(0, 1.2 * highest).Select(free => new Counterpart(free.S, null, free));

        List<Counterpart> candidates = [];
        foreach (var candidate in roots.Concat(unshifted).OrderBy(candidate => candidate.S))
        {
            var below = candidates.Count(other => other.Unshifted is not null);
            candidates.Add(candidate with { Number = candidates.Count, UnshiftedBelow = below });
        }

        return candidates;
    }

    // Those from the floor up to the highest level, and then enough more for each level to have a choice.
    private static List<Counterpart> Roots(LevelSearch search, double floor, double highest, int levels)
    {
        List<Counterpart> roots = [];
        if (search.Probe(highest) is not { Count: var next })
        {
            return roots;
        }

        for (var branch = next - 1; search.Find(branch, highest) is { } root && root.S > floor; branch--)
        {
            roots.Add(new(root.S, branch));
        }

        var above = Enumerable.Range(next, Math.Max(1, levels + 1 - roots.Count))
            .Select(branch => search.Find(branch, highest))
            .OfType<Root>();
        return [.. roots, .. above.Select(root => new Counterpart(root.S, root.Branch))];
    }
}
