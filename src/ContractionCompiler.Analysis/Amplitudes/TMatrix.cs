using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Analysis;

/// <summary>An amplitude at given masses and parameters, in infinite volume: T = (A - i k^(2l+1))⁻¹.</summary>
public sealed class TMatrix
{
    internal TMatrix(Amplitude amplitude, NamedValues values) => (Amplitude, Values) = (amplitude, values);

    /// <summary>The model.</summary>
    public Amplitude Amplitude { get; }

    internal NamedValues Values { get; }

    /// <summary>The energy at which the first channel opens.</summary>
    internal double LowestThreshold => Math.Sqrt(Amplitude.Channels.Min(channel => Mesons(channel).Threshold));

    /// <summary>δ in [0, π), from S_aa = η e^(2iδ); NaN where the channel is closed.</summary>
    public double Phase(PartialWave wave, ScatteringChannel channel, double s) =>
        (Elastic(wave, channel, s).Phase / 2 + Math.PI) % Math.PI;

    /// <summary>η = |S_aa|; NaN where the channel is closed.</summary>
    public double Inelasticity(PartialWave wave, ScatteringChannel channel, double s) =>
        Elastic(wave, channel, s).Magnitude;

    /// <summary>
    /// a in k^(2l+1) cot δ = 1/a + …, so that a weak attraction has a > 0. It is complex above the lowest threshold.
    /// </summary>
    public Complex ScatteringLength(PartialWave wave, ScatteringChannel channel) =>
        Diagonal(wave, channel, Mesons(channel).Threshold);

    /// <summary>
    /// The poles of a wave, on every sheet, with Re √s between two energies and a half-width of at most their
    /// difference. Of two conjugate poles, only the lower is given.
    /// </summary>
    public IReadOnlyList<AmplitudePole> Poles(PartialWave wave, double low, double high) =>
        new PoleSearch(this, wave).Between(low, high);

    /// <summary>The form factor of one of the amplitude's sources, just above the real axis.</summary>
    public Complex FormFactor(FormFactorSource source, double s)
    {
        var wave = Amplitude.WaveOf(source);
        Complex At(double point) => Rescatter(wave, point, Sources(wave, point))[wave.PlaceOf(source.Channel)];

        // A source's pole cancels in F, but on the pole itself nothing is left of the digits.
        var value = At(s);
        return Sources(wave, s).Sum(f => f.Magnitude) <= 1e7 * value.Magnitude && Complex.IsFinite(value)
            ? value
            : (At(s * (1 - 1e-6)) + At(s * (1 + 1e-6))) / 2;
    }

    /// <summary>The same with values for some more parameters.</summary>
    internal TMatrix With(IReadOnlyList<FreeParameter> free, double[] values) =>
        new(Amplitude, Values.With(free, values));

    internal ScatteringChannel LowestChannel(PartialWave wave) => wave.Channels.MinBy(each => Mesons(each).Threshold)!;

    /// <summary>k^(2l+1) cot δ in a wave's lowest channel; NaN once another is open.</summary>
    internal double Cotangent(PartialWave wave, double s)
    {
        var lowest = LowestChannel(wave);
        return wave.Channels.Any(other => other != lowest && s > Mesons(other).Threshold)
            ? double.NaN
            : (1 / Diagonal(wave, lowest, s) + PhaseSpace(wave.L, Mesons(lowest).Momentum(s)).Value).Real;
    }

    internal TwoMesons Mesons(ScatteringChannel channel) => new(Values[channel.FirstMass], Values[channel.SecondMass]);

    /// <summary>The form factors F = T A f = f + T i k^(2l+1) f of a source f in each channel.</summary>
    internal Complex[] Rescatter(PartialWave wave, double s, Complex[] sources)
    {
        var outgoing = CreateVector.Dense(
            sources.Length, a => PhaseSpace(wave.L, Mesons(wave.Channels[a]).Momentum(s)).Value * sources[a]);
        return (CreateVector.Dense(sources) + At(wave, s) * outgoing).AsArray();
    }

    /// <summary>i k^(2l+1).</summary>
    internal static ComplexDual PhaseSpace(int l, ComplexDual k)
    {
        var product = new ComplexDual(Complex.ImaginaryOne, 0) * k;
        for (var n = 0; n < l; n++)
        {
            product *= k * k;
        }

        return product;
    }

    /// <summary>A - i k^(2l+1) with the wave's auxiliary rows, and its derivative by s.</summary>
    internal (Matrix<Complex> Value, Matrix<Complex> Derivative) Inverse(PartialWave wave, Complex s, Sheet sheet)
    {
        var value = CreateMatrix.Dense<Complex>(wave.Size, wave.Size);
        var derivative = value.Clone();
        foreach (var (row, column, formula) in wave.Elements)
        {
            var element = formula(new(Values, s));
            value[row, column] = value[column, row] = element.Value;
            derivative[row, column] = derivative[column, row] = element.Derivative;
        }

        foreach (var (a, channel) in wave.Channels.Index())
        {
            var phaseSpace = PhaseSpace(wave.L, sheet.Sign(a) * Mesons(channel).Momentum(s));
            value[a, a] -= phaseSpace.Value;
            derivative[a, a] -= phaseSpace.Derivative;
        }

        return (value, derivative);
    }

    private Complex[] Sources(PartialWave wave, double s) =>
    [
        .. from channel in wave.Channels
           let source = Amplitude.Sources.FirstOrDefault(each => (each.L, each.Channel) == (wave.L, channel))
           select source?.Formula(new(Values, s)).Value ?? 0,
    ];

    // T among the wave's channels, just above the real axis.
    private Matrix<Complex> At(PartialWave wave, double s)
    {
        var (count, inverse) = (wave.Channels.Count, Inverse(wave, s, Sheet.Physical(wave)).Value);
        return wave.Size == 1 ? inverse.DivideByThis(1) : inverse.Inverse().SubMatrix(0, count, 0, count);
    }

    // S = 1 + 2i k^(l+½) T k^(l+½).
    private Complex Elastic(PartialWave wave, ScatteringChannel channel, double s) => s > Mesons(channel).Threshold
        ? 1 + 2 * PhaseSpace(wave.L, Mesons(channel).Momentum(s)).Value * Diagonal(wave, channel, s)
        : Complex.NaN;

    private Complex Diagonal(PartialWave wave, ScatteringChannel channel, double s) =>
        wave.PlaceOf(channel) is >= 0 and var a ? At(wave, s)[a, a] : 0;
}
