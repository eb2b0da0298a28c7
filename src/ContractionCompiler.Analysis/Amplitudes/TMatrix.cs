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

    // T among the wave's channels, just above the real axis.
    private Matrix<Complex> At(PartialWave wave, double s)
    {
        var count = wave.Channels.Count;
        return Inverse(wave, s, Sheet.Physical(wave)).Value.Inverse().SubMatrix(0, count, 0, count);
    }

    // S = 1 + 2i k^(l+½) T k^(l+½).
    private Complex Elastic(PartialWave wave, ScatteringChannel channel, double s) => s > Mesons(channel).Threshold
        ? 1 + 2 * PhaseSpace(wave.L, Mesons(channel).Momentum(s)).Value * Diagonal(wave, channel, s)
        : Complex.NaN;

    private Complex Diagonal(PartialWave wave, ScatteringChannel channel, double s) =>
        wave.Channels.ToList().IndexOf(channel) is >= 0 and var a ? At(wave, s)[a, a] : 0;
}
