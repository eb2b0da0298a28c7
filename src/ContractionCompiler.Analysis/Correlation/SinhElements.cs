using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace ContractionCompiler.Analysis;

/// <summary>
/// Between operators of opposite signs under time reflection an element is a sinh, and then no vectors diagonalise
/// both the forward and the backward part. Adding Σn An An† (D_cosh - D_sinh) to those elements makes them a cosh.
/// The En and An come from the GEVP of the result, so the two are iterated until they agree.
/// </summary>
internal static class SinhElements
{
    private const int MostSteps = 40;
    private const double Converged = 1e-10;

    /// <summary>A last step that moves a normalised element by less than this share of its error is harmless.</summary>
    private const double Harmless = 0.1;

    private static readonly Doubt Unsettled = new(
        "sinh elements", "the backward part of its sinh elements could not be found. Take t_R further from T/2.");

    public static Correlator ToCosh(Correlator correlator, int reference, int time)
    {
        if (!correlator.HasSinhElements || time <= reference || !correlator.IsClean(reference))
        {
            return correlator;
        }

        var (current, change) = (correlator, default((double Relative, double InErrors)));
        for (var step = 0; step < MostSteps && (step == 0 || change.Relative > Converged); step++)
        {
            var next = Corrected(correlator, States(current, reference, time));
            (current, change) = (next, Change(current, next, time));
        }

        return change.Relative > Converged && change.InErrors > Harmless
            ? current with { Doubts = [.. current.Doubts, Unsettled] }
            : current;
    }

    // An = C(t_R) vn/√D(En, t_R). An eigenvalue that does not decay belongs to what is left of the backward part.
    private static State[][] States(Correlator correlator, int reference, int time)
    {
        var (solved, slice) = (new GevpSolver(correlator, reference, time).At(time), correlator.Slice(reference));
        return correlator.Resampling.OverData<State[]>(k => solved[k] is not var (values, vectors) ? [] :
        [
            .. from n in Enumerable.Range(0, values.Length)
               let energy = correlator.EnergyFrom(k, reference, time, values[n])
               where double.IsFinite(energy)
               select new State(
                   energy, slice(k) * vectors.Column(n) / Math.Sqrt(correlator.Shape(k, energy, reference))),
        ]);
    }

    private static Correlator Corrected(Correlator correlator, State[][] states)
    {
        Complex[] Element(int a, int b, int t)
        {
            var element = correlator.Element(a, b, t);
            double Lack(int k, double energy) => correlator.Shape(k, energy, t) - correlator.OddShape(k, energy, t);
            return correlator.Sign(a) == correlator.Sign(b) ? element : correlator.Resampling.OverData(k => states[k]
                .Select(state => state.Overlaps[a] * Complex.Conjugate(state.Overlaps[b]) * Lack(k, state.Energy))
                .Aggregate(element[k], Complex.Add));
        }

        return correlator with { Measured = correlator.Measured, Element = Element, Sign = _ => 1 };
    }

    private static (double Relative, double InErrors) Change(Correlator before, Correlator after, int t)
    {
        var moves = after.BasisSlice(t)(0) - before.BasisSlice(t)(0);
        var rows = after.Slice(t)(0) - before.Slice(t)(0);
        var diagonal = Enumerable.Range(0, after.BasisSize).Select(a => after.Diagonal(a, t)).ToList();
        var inErrors = moves.EnumerateIndexed().Max(
            move => move.Item3.Magnitude / Math.Sqrt(diagonal[move.Item1].Error * diagonal[move.Item2].Error));
        return (rows.RowNorms(2).PointwiseDivide(after.Slice(t)(0).RowNorms(2)).Maximum(), inErrors);
    }

    private sealed record State(double Energy, Vector<Complex> Overlaps);
}
