namespace ContractionCompiler.Analysis;

/// <summary>
/// The energies that a phase model predicts for the measured levels. Each level is tied to one branch of the
/// quantisation condition: the stretch between two free levels, which holds one solution. A level takes the branch of
/// its
/// own number unless another is clearly nearer, since a basis can miss a state.
/// </summary>
internal sealed class SpectrumModel
{
    /// <summary>
    /// The gain in χ² for which a level leaves the branch of its number. A table's numbers may be labels.
    /// </summary>
    private const double ClearGain = 9;

    /// <summary>Levels that are within this many errors of each other may be in either order.</summary>
    private const double Overlapping = 2;

    private readonly Spectrum spectrum;
    private readonly PhaseModel model;
    private readonly Dictionary<Irrep, Box> boxes;

    public SpectrumModel(Spectrum spectrum, PhaseModel model)
    {
        (this.spectrum, this.model) = (spectrum, model);
        Levels = [.. spectrum.Levels.Where(level => level.IsFitted)];
        boxes = Levels
            .Select(level => level.Irrep)
            .Distinct()
            .ToDictionary(irrep => irrep, irrep => spectrum.Box(irrep));
    }

    public IReadOnlyList<ScatteringLevel> Levels { get; }

    /// <summary>The branch of each level that suits given parameters best.</summary>
    public Assignment Assign(double rhoMass, double coupling)
    {
        var phase = model.With(spectrum.PionMass.Value, rhoMass, coupling);
        var (branches, cost) = (new int[Levels.Count], 0.0);
        foreach (var set in Levels.Index().GroupBy(level => (level.Item.Name, level.Item.Irrep)))
        {
            var ordered = set.OrderBy(level => level.Item.Energy.Value).ToList();
            var best = Assign(ordered.ConvertAll(level => level.Item), phase);
            cost += best.Cost;
            foreach (var (level, branch) in ordered.Zip(best.Branches))
            {
                branches[level.Index] = branch;
            }
        }

        return new(branches, cost);
    }

    /// <summary>The model in one column, as a function of (m_ρ, g), or of m_ρ alone if g is held.</summary>
    public Fit.Model In(int column, int[] branches, double? heldCoupling)
    {
        var sampled = Levels.Select(level => spectrum.Box(level.Irrep, column)).ToArray();
        var roots = Levels.Select(level => level.S(column)).ToArray();
        var bounds = Levels.Select((level, i) => boxes[level.Irrep].Branch(branches[i])).ToArray();
        return parameters =>
        {
            var phase = model.With(spectrum.PionMass[column], parameters[0], heldCoupling ?? parameters[1]);

            // Each root starts the search for the next, which is then a single Newton step away.
            return i => Math.Sqrt(roots[i] = sampled[i].Level(phase, bounds[i], roots[i]));
        };
    }

    private static Assignment Extend(List<Assignment> paths, int branch, double cost)
    {
        var before = paths.OrderBy(path => path.Highest >= branch).ThenBy(path => path.Cost).First();
        return new([.. before.Branches, branch], before.Cost + cost);
    }

    // A noisy level can fall on the wrong side of a precise one, so neighbours may trade their branches.
    private Assignment Assign(List<ScatteringLevel> levels, PhaseShift phase)
    {
        var (branches, cost) = AssignInOrder(levels, phase);
        for (var i = 1; i < levels.Count; i++)
        {
            var (lower, upper) = (levels[i - 1], levels[i]);
            if (upper.Energy.Value - lower.Energy.Value > Overlapping * (lower.Energy.Error + upper.Energy.Error))
            {
                continue;
            }

            double Pair(int first, int second) => Miss(lower, first, phase) + Miss(upper, second, phase);
            if (Pair(branches[i - 1], branches[i]) - Pair(branches[i], branches[i - 1]) is var gain and > 0)
            {
                (branches[i - 1], branches[i], cost) = (branches[i], branches[i - 1], cost - gain);
            }
        }

        return new(branches, cost);
    }

    // The levels of one matrix take distinct branches, in rising order.
    private Assignment AssignInOrder(IEnumerable<ScatteringLevel> levels, PhaseShift phase)
    {
        List<Assignment> paths = [new([], 0)];
        foreach (var level in levels)
        {
            var box = boxes[level.Irrep];
            var own = box.FreePairs.TakeWhile(pair => box.FreeLevel(pair) < level.S(0)).Count();
            var lowest = paths.Min(path => path.Highest) + 1;
            var first = Math.Min(Math.Max(lowest, Math.Min(own - 1, level.Index)), box.FreePairs.Count - 1);
            var last = Math.Min(Math.Max(first, own + 1), box.FreePairs.Count - 1);
            paths = [.. Enumerable.Range(first, last - first + 1).Select(branch =>
                Extend(paths, branch, Cost(level, branch, phase)))];
        }

        return paths.MinBy(path => path.Cost)!;
    }

    private double Cost(ScatteringLevel level, int branch, PhaseShift phase) =>
        Miss(level, branch, phase) + (branch == level.Index || level.Source is null ? 0 : ClearGain);

    private double Miss(ScatteringLevel level, int branch, PhaseShift phase)
    {
        const double Unsolvable = 1e30;
        var box = boxes[level.Irrep];
        var miss = Math.Sqrt(box.Level(phase, box.Branch(branch), level.S(0))) - level.Energy.Value;
        var pull = miss / Math.Max(level.Energy.Error, 1e-9 * level.Energy.Value);
        return double.IsNaN(pull) ? Unsolvable : pull * pull;
    }
}

/// <summary>A branch for each level, and the uncorrelated χ² of that choice.</summary>
internal sealed record Assignment(int[] Branches, double Cost)
{
    public int Highest => Branches.LastOrDefault(-1);
}
