namespace ContractionCompiler.Analysis;

/// <summary>The s of a free pair in one channel.</summary>
internal readonly record struct FreeLevel(double S, ScatteringChannel Channel, FreePair Pair);

/// <summary>
/// The levels of an irrep without interactions, listed as far as they are asked for. Those that the waves shift are the
/// poles of the box matrices, and each pole counts as often as its rank.
/// </summary>
internal sealed class FreeSpectrum(IReadOnlyList<ChannelInBox> channels, Momentum frame, double size)
{
    private readonly double unitSquared = Math.Pow(2 * Math.PI / size, 2);
    private Listing listing = new(0, double.NegativeInfinity, [], []);

    /// <summary>The s at which the zeta function ends, in the first channel where it does.</summary>
    public double Highest { get; } = channels.Min(each =>
        each.Mesons.SAt(0.999999 * ZetaSum.LargestQSquared * Math.Pow(2 * Math.PI / size, 2)));

    /// <summary>The levels up to an s, lowest first.</summary>
    public IEnumerable<FreeLevel> UpTo(double s) => Beyond(s).Levels.TakeWhile(level => level.S <= s);

    /// <summary>Each state between two values of s that none of the waves shifts.</summary>
    public IEnumerable<FreeLevel> Unshifted(double low, double high) => UpTo(high)
        .Where(level => level.S >= low)
        .SelectMany(level => Enumerable.Repeat(level, level.Pair.States - level.Pair.Shifted));

    /// <summary>The s that the pair of another spectrum's level has in this one.</summary>
    public double SOf(FreeLevel other) => Level(
        channels.First(each => each.Channel == other.Channel).Mesons,
        other.Pair.First.Squared,
        other.Pair.Second.Squared);

    /// <summary>
    /// The pole with n poles below it. It is infinite for n &lt; 0, and beyond the zeta function's end.
    /// </summary>
    public double Pole(int n)
    {
        var known = listing;
        while (n >= known.Poles.Length && known.End <= Highest)
        {
            known = Beyond(known.End);
        }

        return n < 0 ? double.NegativeInfinity : n < known.Poles.Length ? known.Poles[n] : double.PositiveInfinity;
    }

    public int PolesBelow(double s)
    {
        var (poles, count) = (Beyond(s).Poles, 0);
        while (count < poles.Length && poles[count] < s)
        {
            count++;
        }

        return count;
    }

    /// <summary>The pole nearest to an s.</summary>
    public double NearestPole(double s)
    {
        var n = PolesBelow(s);
        var (below, above) = (Pole(n - 1), Pole(n));
        return s - below < above - s ? below : above;
    }

    /// <summary>The same s, unless it must move to stay some share of itself away from a pole.</summary>
    public double Avoid(double s, double clearance)
    {
        var pole = NearestPole(s);
        return Math.Abs(s - pole) < clearance * s ? pole + (s > pole ? clearance : -clearance) * s : s;
    }

    private Listing Beyond(double s)
    {
        var known = listing;
        while (known.End <= Math.Min(s, Highest))
        {
            listing = known = List(Math.Max(3, 2 * known.Shells));
        }

        return known;
    }

    private Listing List(int shells)
    {
        var (levels, poles) = (new List<FreeLevel>(), new List<double>());
        var end = channels.Min(channel => Level(channel.Mesons, shells, shells));
        foreach (var (channel, mesons, pairs) in channels)
        {
            for (var shell = 0; shell < shells; shell++)
            {
                foreach (var pair in pairs.InShell(shell))
                {
                    levels.Add(new(Level(mesons, pair.First.Squared, pair.Second.Squared), channel, pair));
                }
            }
        }

        // A later shell may have levels between those above the end.
        levels.RemoveAll(level => level.S >= end);
        levels.Sort((a, b) => a.S.CompareTo(b.S));
        levels.ForEach(level => poles.AddRange(Enumerable.Repeat(level.S, level.Pair.Shifted)));
        return new(shells, end, levels, [.. poles]);
    }

    private double Level(TwoMesons mesons, int first, int second)
    {
        var energy = mesons.Energy(unitSquared * first, unitSquared * second);
        return energy * energy - unitSquared * frame.Squared;
    }

    /// <summary>All that lie below the s End, which takes so many shells of momenta.</summary>
    private sealed record Listing(int Shells, double End, List<FreeLevel> Levels, double[] Poles);
}

/// <summary>A channel at given masses, with its free pairs in an irrep.</summary>
internal sealed record ChannelInBox(ScatteringChannel Channel, TwoMesons Mesons, FreePairs Pairs);
