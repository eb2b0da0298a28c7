using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;
using Complex = System.Numerics.Complex;

namespace ContractionCompiler.Analysis;

/// <summary>A resampled matrix C(t) = Σn An An† D(En, t), which knows its own time dependence D.</summary>
public sealed record Correlator
{
    private const double LeastEnergy = 1e-4;

    private Correlator()
    {
    }

    /// <summary>D(E, t) in one column.</summary>
    internal delegate double TimeDependence(int column, double energy, int t);

    /// <summary>C_ab(t) in every column. The array may be shared, and must not be changed.</summary>
    internal delegate Complex[] Elements(int sink, int source, int t);

    /// <summary>The spec's name for the matrix.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The names of the rows. The first <see cref="BasisSize"/> are also those of the columns.</summary>
    public IReadOnlyList<string> Operators { get; internal init; } = [];

    /// <summary>The number of operators that are both sinks and sources. Among them the matrix is Hermitian.</summary>
    public int BasisSize { get; internal init; }

    /// <summary>The total momentum.</summary>
    public Momentum Frame { get; private init; }

    /// <summary>The irrep of the little group, if it is known.</summary>
    public string? IrrepName { get; private init; }

    /// <summary>The last time before the data end, or the correlator turns over in the middle of the lattice.</summary>
    public int LastTime =>
        Math.Min(Axis.LastTime - Reach, Axis.IsPeriodic ? (Axis.Extent - Reach - Math.Sign(Reach)) / 2 : int.MaxValue);

    internal MatrixData Data { get; private init; } = null!;

    /// <summary>The matrix before any subtraction or projection.</summary>
    internal Correlator Measured { get => field ?? this; init; }

    internal Elements Element { get; init; } = null!;

    /// <summary>An operator's sign under time reflection.</summary>
    internal Func<int, int> Sign { get; init; } = null!;

    /// <summary>D for the diagonal, and for every element between operators of one sign: a cosh.</summary>
    internal TimeDependence Shape { get; init; } = null!;

    /// <summary>D for an element between operators of opposite signs: a sinh.</summary>
    internal TimeDependence OddShape { get; init; } = null!;

    /// <summary>Whether the value at a time was measured, and is free of the bias from shared noise.</summary>
    internal Predicate<int> IsClean { get; init; } = null!;

    /// <summary>How far past t the subtractions look.</summary>
    internal int Reach { get; init; }

    /// <summary>The most states that a GEVP may keep.</summary>
    internal int MostStates { get; init; }

    /// <summary>What the stages so far have found wrong with it, beyond the tests of its data.</summary>
    internal IReadOnlyList<Doubt> Doubts { get; init; } = [];

    internal bool HasSinhElements =>
        Axis.IsPeriodic && Enumerable.Range(0, Operators.Count).Any(a => Sign(a) != Sign(0));

    internal TimeAxis Axis => Data.Axis;

    internal Logbook Log => Data.Ensemble.Log;

    internal Resampling Resampling => Log.Resampling;

    /// <summary>A diagonal element, which is real.</summary>
    public Estimate Diagonal(int index, int t)
    {
        var element = Element(index, index, t);
        return Resampling.Estimate(k => element[k].Real);
    }

    /// <summary>The E for which D(E, t+1)/D(E, t) is that ratio of a diagonal element; null if there is none.</summary>
    public Estimate? EffectiveEnergy(int index, int t) =>
        IsClean(t) && IsClean(t + 1) ? EffectiveEnergy(Diagonal(index, t), Diagonal(index, t + 1), t) : null;

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal static Correlator Of(MatrixData data, MatrixSpec spec) => new()
    {
        Name = spec.Name,
        Operators = [.. data.History.Operators.Select(each => each.Name)],
        BasisSize = data.History.BasisSize,
        Frame = spec.Frame,
        IrrepName = spec.Irrep,
        Data = data,
        Element = data.Element,
        Sign = a => data.Signs[a],
        Shape = (_, energy, t) => data.Axis.Decay(energy, t, 1),
        OddShape = (_, energy, t) => data.Axis.Decay(energy, t, -1),
        IsClean = data.IsClean,
        MostStates = data.History.BasisSize,
    };

    /// <summary>The matrix at one time, with a row for each sink, as a function of the column.</summary>
    internal Func<int, Matrix<Complex>> Slice(int t)
    {
        var rows = Operators.Count;
        Complex[][] elements = [.. Enumerable.Range(0, rows * BasisSize).Select(i => Element(i % rows, i / rows, t))];
        return k => CreateMatrix.Dense(rows, BasisSize, Array.ConvertAll(elements, element => element[k]));
    }

    /// <summary>The square part of <see cref="Slice"/>, among the operators of the basis.</summary>
    internal Func<int, Matrix<Complex>> BasisSlice(int t) =>
        (this with { Operators = [.. Operators.Take(BasisSize)] }).Slice(t);

    /// <summary>The weights for a fit to values that come from this matrix.</summary>
    internal Weights Weigh(IReadOnlyList<Estimate> values) => new(values, isUncorrelated: Data.HasOutlier);

    internal Estimate? EffectiveEnergy(Estimate now, Estimate next, int t)
    {
        var energies = Resampling.OverData(k => EnergyFrom(k, t, t + 1, next[k] / now[k]));
        return Resampling.TryEstimate(k => energies[k]);
    }

    /// <summary>Solves D(E, later)/D(E, earlier) = ratio for E; NaN if the ratio is not that of a decay.</summary>
    internal double EnergyFrom(int column, int earlier, int later, double ratio)
    {
        double Mismatch(double energy) => Shape(column, energy, later) / Shape(column, energy, earlier) - ratio;
        var highest = 1 - Math.Log(ratio) / (later - earlier);
        return highest > LeastEnergy && Mismatch(LeastEnergy) > 0 && Mismatch(highest) < 0
            && Brent.TryFindRoot(e => Mismatch(e) / ratio, LeastEnergy, highest, 1e-12, 100, out var root)
                ? root
                : double.NaN;
    }
}
