using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Analysis;

/// <summary>A correlated fit, repeated in every column with the weights of the central one.</summary>
internal sealed record Fit(IReadOnlyList<Estimate> Parameters, FitQuality Quality)
{
    /// <summary>With fewer columns than this, starting threads costs more than it saves.</summary>
    private const int ColumnsWorthThreads = 200;

    /// <summary>The model's value for each point, at given parameters.</summary>
    public delegate Func<int, double> Model(double[] parameters);

    /// <summary>Fits the model that <paramref name="modelIn"/> gives for each column; null if that fails.</summary>
    public static Fit? Nonlinear(
        IReadOnlyList<Estimate> data, Func<int, Model> modelIn, double[] start, Weights? weights = null)
    {
        weights ??= new Weights(data);
        if (Minimise(data, 0, modelIn(0), start, weights) is not { } central)
        {
            return null;
        }

        var resampling = data[0].Resampling;
        var columns = new double[]?[resampling.Columns];
        var threads = new ParallelOptions { MaxDegreeOfParallelism = columns.Length < ColumnsWorthThreads ? 1 : -1 };

        // The variations differ from the central column only once fit windows have been drawn.
        bool IsCentral(int k) => k == 0 || (k > resampling.Samples && data.All(point => point[k] == point.Value));
        Minimum? Refit(int k) => IsCentral(k) ? central : Minimise(data, k, modelIn(k), central.Parameters, weights);
        Parallel.For(0, columns.Length, threads, k => columns[k] = Refit(k)?.Parameters);
        return Collect(resampling, columns, weights.Judge(central));
    }

    /// <summary>The best parameters in one column.</summary>
    public static Minimum? Minimise(
        IReadOnlyList<Estimate> data, int column, Model model, double[] start, Weights weights)
    {
        double[] Residuals(double[] parameters)
        {
            var prediction = model(parameters);
            return weights.Whiten(i => data[i][column] - prediction(i));
        }

        return data.Count < start.Length ? null : LeastSquares.Minimise(Residuals, start);
    }

    /// <summary>Fits Σ_a p_a basis(column, point, a); null if the points do not determine the p_a.</summary>
    public static Fit? Linear(
        IReadOnlyList<Estimate> data, int parameters, Func<int, int, int, double> basis, Weights? weights = null)
    {
        if (data.Count < parameters)
        {
            return null;
        }

        weights ??= new Weights(data);
        Minimum Solve(int k)
        {
            var shapes = Enumerable.Range(0, parameters).Select(a => weights.Whiten(i => basis(k, i, a))).ToArray();
            var design = CreateMatrix.Dense(data.Count, parameters, (i, a) => shapes[a][i]);
            var target = CreateVector.Dense(weights.Whiten(i => data[i][k]));
            var solution = design.QR().Solve(target);
            return new(solution.AsArray(), Math.Pow((design * solution - target).L2Norm(), 2), design);
        }

        var resampling = data[0].Resampling;
        var columns = Enumerable.Range(0, resampling.Columns).Select(Solve).ToArray();
        return Collect(resampling, [.. columns.Select(column => column.Parameters)], weights.Judge(columns[0]));
    }

    /// <summary>The best constant. It is a weighted mean, so one set of shares serves every column.</summary>
    public static Estimate Mean(IReadOnlyList<Estimate> data)
    {
        var weights = new Weights(data);
        var ones = CreateVector.Dense(weights.Whiten(_ => 1)).Normalize(2);
        var shares = data.Select((_, j) => ones * CreateVector.Dense(weights.Whiten(i => i == j ? 1 : 0)));
        return WeightedMean([.. data.Zip(shares)]).Widened(weights.Judge(new([0], 0, ones.ToColumnMatrix())).Widening);
    }

    public static Estimate WeightedMean((Estimate Value, double Weight)[] terms)
    {
        var total = terms.Sum(term => term.Weight);
        return terms[0].Value.Resampling.Estimate(k => terms.Sum(term => term.Weight * term.Value[k]) / total);
    }

    private static Fit? Collect(Resampling resampling, double[]?[] columns, FitQuality quality)
    {
        var parameters = columns[0]!
            .Select((_, a) => resampling.TryEstimate(k => columns[k]?[a] ?? double.NaN)?.Widened(quality.Widening))
            .ToList();
        return parameters.Contains(null) ? null : new Fit(parameters!, quality);
    }
}
