using System.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>Tests C_ab = C_ba* on the data, and that no imaginary element was lost on their way here.</summary>
internal sealed class Hermiticity(History history, TimeAxis axis)
{
    /// <summary>An element that is nowhere this many errors from zero is taken to be noise.</summary>
    private const double Noise = 5;

    private readonly Significance test = new(history.Chains);

    // At t = 0 there are contact terms.
    private readonly int[] slices = [.. Enumerable.Range(1, Math.Max(0, axis.Extent - 1))
        .Select(axis.SliceOf)
        .OfType<int>()
        .Where(slice => !history.IsBiased(slice))];

    private IEnumerable<(int Sink, int Source)> OffDiagonal => history.Elements.Where(e => e.Sink > e.Source);

    public IEnumerable<Doubt?> Examine() => [FindViolation(), FindLostElement()];

    private Doubt? FindViolation()
    {
        if (OffDiagonal.Where(e => !Agree(e.Sink, e.Source, Complex.Conjugate)).ToList() is not [var (a, b), ..] all)
        {
            return null;
        }

        var (lower, upper) = (history.Label(a, b), history.Label(b, a));
        var finding = IsZero(a, b) ? $"{lower} is zero, and {upper} is not. Leave out what was not measured"
            : IsZero(b, a) ? $"{upper} is zero, and {lower} is not. Leave out what was not measured"
            : Agree(a, b, value => -Complex.Conjugate(value))
                ? $"{lower} is minus the conjugate of {upper}. Check the sign of a source, or a missing factor of i"
            : Agree(a, b, value => value) ? $"{lower} equals {upper}, and not its conjugate"
            : $"{lower} differs from the conjugate of {upper}. Check that sink and source are the same operators";
        var others = all.Count > 1 ? $" So it is with {all.Count - 1} more of its elements." : "";
        return new("not Hermitian", $"the matrix is not Hermitian: {finding}.{others} Its Hermitian part is used.");
    }

    private bool Agree(int a, int b, Func<Complex, Complex> image) => !slices
        .Where(slice => history.Has(a, b, slice) && history.Has(b, a, slice))
        .Any(slice => test.Differ(c => history[c, a, b, slice], c => image(history[c, b, a, slice])));

    private bool IsZero(int a, int b) => All((c, slice) => history[c, a, b, slice] == 0);

    private bool All(Func<int, int, bool> holds) =>
        slices.All(slice => Enumerable.Range(0, history.Chains.Count).All(c => holds(c, slice)));

    // An element that should be imaginary but has a real signal was given another phase, which does no harm.
    private Doubt? FindLostElement()
    {
        bool IsLost(int a, int b) =>
            history.Operators[a].Conjugation * history.Operators[b].Conjugation is var sign and not 1
            && (history.IsRealOnly
                || (sign == -1 && All((c, slice) => history.Hermitian(c, a, b, slice).Imaginary == 0)))
            && slices
                .Select(slice => test.Measure(c => history.Hermitian(c, a, b, slice)))
                .Count(value => value.Mean.Magnitude > Noise * value.Error) <= slices.Length / 16;

        var lost = OffDiagonal.Where(e => IsLost(e.Sink, e.Source)).Select(e => history.Label(e.Source, e.Sink))
            .ToList();
        return lost.Count == 0 ? null : new(
            "imaginary part missing",
            $"the data have no imaginary parts, and the real part of {string.Join(", ", lost)} is zero within its "
            + "errors. The signal of an imaginary element is lost, and the levels are then wrong. Give the column im.");
    }
}
