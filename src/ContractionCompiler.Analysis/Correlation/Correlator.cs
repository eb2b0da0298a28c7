using System.Collections.Concurrent;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;
using Complex = System.Numerics.Complex;

namespace ContractionCompiler.Analysis;

/// <summary>A resampled Hermitian matrix C(t) = Σn An An† D(En, t), which knows its own time dependence D.</summary>
public sealed record Correlator
{
    private const double LeastEnergy = 1e-4;

    private Correlator()
    {
    }

    /// <summary>D(E, t) in one column.</summary>
    internal delegate double TimeDependence(int column, double energy, int t);

    /// <summary>The spec's name for the matrix.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The names of the rows and columns.</summary>
    public IReadOnlyList<string> Operators { get; internal init; } = [];

    /// <summary>The total momentum.</summary>
    public Momentum Frame { get; private init; }

    /// <summary>The irrep of the little group, if it is known.</summary>
    public string? IrrepName { get; private init; }

    /// <summary>The last time before the correlator turns over or changes sign, in the middle of the lattice.</summary>
    public int LastTime => (History.TimeExtent - Reach - Math.Sign(Reach)) / 2;

    internal Ensemble Ensemble { get; private init; } = null!;

    internal History History { get; private init; } = null!;

    /// <summary>The matrix as it was measured, before any subtraction or projection.</summary>
    internal Correlator Measured { get => field ?? this; init; }

    /// <summary>The matrix at one time, in every column. It is computed when first asked for.</summary>
    internal Func<int, Matrix<Complex>[]> Slice
    {
        get;
        init
        {
            var slices = new ConcurrentDictionary<int, Matrix<Complex>[]>();
            field = t => slices.GetOrAdd(t, value);
        }
    } = null!;

    internal TimeDependence Shape { get; init; } = null!;

    /// <summary>Whether the value at a time is free of the bias from shared noise.</summary>
    internal Predicate<int> IsClean { get; init; } = null!;

    /// <summary>How far past t the subtractions look.</summary>
    internal int Reach { get; init; }

    /// <summary>The most states that a GEVP may keep.</summary>
    internal int MostStates { get; init; }

    internal Logbook Log => Ensemble.Log;

    internal Resampling Resampling => Log.Resampling;

    /// <summary>A diagonal element, which is real.</summary>
    public Estimate Diagonal(int index, int t)
    {
        var slice = Slice(t);
        return Resampling.Estimate(k => slice[k][index, index].Real);
    }

    /// <summary>The E for which D(E, t+1)/D(E, t) is that ratio of a diagonal element; null if there is none.</summary>
    public Estimate? EffectiveEnergy(int index, int t) =>
        IsClean(t) && IsClean(t + 1) ? EffectiveEnergy(Diagonal(index, t), Diagonal(index, t + 1), t) : null;

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal static Correlator Of(History history, Ensemble ensemble, Momentum frame, string? irrep)
    {
        var extent = history.TimeExtent;
        var biased = Enumerable.Range(0, extent).Where(history.IsBiased).ToHashSet();
        return new Correlator
        {
            Name = history.Name,
            Operators = history.Operators,
            Frame = frame,
            IrrepName = irrep,
            Ensemble = ensemble,
            History = history,
            Slice = t => Resample(history, ensemble.Resampler, t),
            Shape = (_, energy, t) => Math.Exp(-energy * t) + Math.Exp(-energy * (extent - t)),
            IsClean = t => t >= 0 && t < extent && !biased.Contains(t),
            MostStates = history.Operators.Count,
        };
    }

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

    /// <summary>The clean times in a range, with a warning that names the others.</summary>
    internal int[] CleanTimes(int from, int to)
    {
        var times = Enumerable.Range(from, Math.Max(0, to - from + 1)).ToLookup(t => IsClean(t));
        if (times[false].Any())
        {
            Log.Warn(Name, $"t = {string.Join(", ", times[false])} is kept out of fits. The data there are "
                + "biased, because two quark lines share a noise vector, or undefined.");
        }

        return [.. times[true]];
    }

    private static Matrix<Complex>[] Resample(History history, Resampler resampler, int t)
    {
        var size = history.Operators.Count;
        var slice = resampler.Resampling.OverData(_ => CreateMatrix.Dense<Complex>(size, size));
        for (var a = 0; a < size; a++)
        {
            for (var b = a; b < size; b++)
            {
                var means = resampler.Means(c => (history[c, a, b, t] + Complex.Conjugate(history[c, b, a, t])) / 2);
                for (var k = 0; k < slice.Length; k++)
                {
                    (slice[k][a, b], slice[k][b, a]) = (means[k], Complex.Conjugate(means[k]));
                }
            }
        }

        return slice;
    }
}
