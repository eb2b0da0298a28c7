namespace ContractionCompiler.Analysis;

/// <summary>
/// The levels of two spinless mesons in one irrep of one box solve det D(s) = 0, where
/// <code>D = A - (2π/L)^(l+l'+1) B.</code>
/// The masses are fixed here. The amplitude's other parameters may differ from call to call.
/// </summary>
internal sealed class QuantisationCondition
{
    private readonly ChannelInBox[] channels;

    /// <summary>(2π/L)^(l+½) in the row of each channel, and 0 in an auxiliary row.</summary>
    private readonly double[] units;

    public QuantisationCondition(ConditionLayout layout, double size, TMatrix masses)
    {
        (Layout, BoxSize) = (layout, size);
        (channels, units) = (new ChannelInBox[layout.Channels.Length], new double[layout.Size]);
        foreach (var (c, (channel, box, rows)) in layout.Channels.Index())
        {
            var mesons = masses.Mesons(channel);
            channels[c] = new(channel, mesons, FreePairs.For(box, channel.Exchange, mesons.Splitting == 0));
            for (var a = 0; a < rows.Length; a++)
            {
                units[rows[a]] = Math.Pow(2 * Math.PI / size, box.Basis[a].L + 0.5);
            }

            Lowest = Math.Max(Lowest, Math.Max(1.000001 * mesons.Lowest, 0.01 * mesons.Threshold));
            Threshold = Math.Min(Threshold, mesons.Threshold);
        }

        Free = new FreeSpectrum(channels, layout.Irrep.Frame, size);
    }

    public ConditionLayout Layout { get; }

    public double BoxSize { get; }

    public FreeSpectrum Free { get; }

    /// <summary>The s down to which bound states can be sought.</summary>
    public double Lowest { get; }

    /// <summary>The s of the lowest threshold.</summary>
    public double Threshold { get; } = double.PositiveInfinity;

    public bool HasMassesOf(TMatrix amplitude) =>
        Array.TrueForAll(channels, each => each.Mesons == amplitude.Mesons(each.Channel));

    /// <summary>The eigenvalues of D at an s that is not a pole; null where it is not finite.</summary>
    public Eigenmodes? At(TMatrix amplitude, double s)
    {
        var matrix = AmplitudePart(amplitude, s);
        var scales = Balance(matrix);
        for (var c = 0; c < channels.Length; c++)
        {
            SubtractBox(c, s, matrix);
        }

        return Eigenmodes.Of(s, Free.PolesBelow(s), matrix, scales);
    }

    /// <summary>D without the box, row by row, with its derivative by a parameter or else by s.</summary>
    public Dual[] AmplitudePart(TMatrix amplitude, double s, string? varied = null)
    {
        var (size, point) = (Layout.Size, new FormulaPoint(amplitude.Values, s, varied));
        var matrix = new Dual[size * size];
        foreach (var (wave, start) in Layout.Waves)
        {
            foreach (var element in amplitude.Amplitude.Waves[wave].Elements)
            {
                var (a, b) = (start + element.Row, start + element.Column);
                matrix[a * size + b] = matrix[b * size + a] = element.Of(point).Real;
            }
        }

        return matrix;
    }

    private void SubtractBox(int channel, double s, Dual[] matrix)
    {
        var (_, box, rows) = Layout.Channels[channel];
        Span<Dual> elements = stackalloc Dual[rows.Length * rows.Length];
        box.Evaluate(BoxKinematics.Of(channels[channel].Mesons, Layout.Irrep.Frame, BoxSize, s), elements);
        for (var a = 0; a < rows.Length; a++)
        {
            for (var b = 0; b < rows.Length; b++)
            {
                var unit = units[rows[a]] * units[rows[b]];
                matrix[rows[a] * Layout.Size + rows[b]] -= unit * elements[a * rows.Length + b];
            }
        }
    }

    // Factors for the rows and columns that bring each to about 1. They move no root, and keep the huge A of a weak
    // wave from swamping the small eigenvalues.
    private double[] Balance(Dual[] matrix)
    {
        var (size, scales) = (Layout.Size, new double[Layout.Size]);
        for (var a = 0; a < size; a++)
        {
            var squared = units[a] * units[a] + Math.Abs(matrix[a * size + a].Value);
            for (var b = 0; b < a && units[a] == 0; b++)
            {
                squared += Math.Pow(matrix[a * size + b].Value * scales[b], 2);
            }

            scales[a] = squared > 0 ? 1 / Math.Sqrt(squared) : 1;
        }

        return scales;
    }
}
