using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Analysis;

/// <summary>A correlated fit, repeated in every column with the weights of the central one, and then judged.</summary>
internal sealed record Fit(IReadOnlyList<Estimate> Parameters, FitQuality Quality, Minimum Minimum, Weights Weights)
{
    /// <summary>With fewer columns than this, starting threads costs more than it saves.</summary>
    private const int ColumnsWorthThreads = 200;

    /// <summary>The model's value for each point, at given parameters.</summary>
    public delegate Func<int, double> Model(double[] parameters);

    /// <summary>Fits the model that <paramref name="modelIn"/> gives for each column; null if that fails.</summary>
    public static Fit? Nonlinear(
        IReadOnlyList<Estimate> data, Func<int, Model> modelIn, double[] start, Weights? weights = null) =>
        Nonlinear(data, k => new SmoothModel(modelIn(k), null), start, weights);

    /// <summary>The same for a model that may know its derivatives.</summary>
    public static Fit? Nonlinear(
        IReadOnlyList<Estimate> data, Func<int, SmoothModel> modelIn, double[] start, Weights? weights = null)
    {
        weights ??= new Weights(data);
        if (Minimise(data, 0, modelIn(0), start, weights) is not { } central)
        {
            return null;
        }

        var resampling = data[0].Resampling;
        var columns = new double[]?[resampling.Columns];
        var threads = new ParallelOptions { MaxDegreeOfParallelism = columns.Length < ColumnsWorthThreads ? 1 : -1 };
        var atMinimum = Residuals(data, 0, modelIn(0).Values, weights)(central.Parameters);

        // Most columns that are not samples hold the central problem again.
        double[]? Refit(int k)
        {
            var model = modelIn(k);
            var residuals = Residuals(data, k, model.Values, weights);
            return !resampling.IsSample(k) && residuals(central.Parameters).SequenceEqual(atMinimum)
                ? central.Parameters
                : Minimise(data, k, model, central.Parameters, weights)?.Parameters;
        }

        Parallel.For(0, columns.Length, threads, k => columns[k] = Refit(k));
        var isOnBoundary = FitJudge.IsOnBoundary(central, Residuals(data, 0, modelIn(0).Values, weights));
        return Collect(resampling, k => columns[k], central, weights, isOnBoundary);
    }

    /// <summary>The best parameters in one column.</summary>
    public static Minimum? Minimise(
        IReadOnlyList<Estimate> data, int column, Model model, double[] start, Weights weights) =>
        Minimise(data, column, new SmoothModel(model, null), start, weights);

    /// <summary>The same for a model that may know its derivatives.</summary>
    public static Minimum? Minimise(
        IReadOnlyList<Estimate> data, int column, SmoothModel model, double[] start, Weights weights) =>
        data.Count < start.Length
            ? null
            : LeastSquares.Minimise(Residuals(data, column, model.Values, weights), start, model.Jacobian(weights));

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
            return new(solution.AsArray(), Math.Pow((design * solution - target).L2Norm(), 2), -design);
        }

        var resampling = data[0].Resampling;
        var columns = Enumerable.Range(0, resampling.Columns).Select(Solve).ToArray();
        return Collect(resampling, k => columns[k].Parameters, columns[0], weights);
    }

    /// <summary>The best constant. It is a weighted mean, so one set of shares serves every column.</summary>
    public static Fit? Constant(IReadOnlyList<Estimate> data, Weights? weights = null)
    {
        if (data.Count == 0)
        {
            return null;
        }

        weights ??= new Weights(data);
        var ones = CreateVector.Dense(weights.Whiten(_ => 1));
        var shares = data.Select((_, j) => ones * CreateVector.Dense(weights.Whiten(i => i == j ? 1 : 0)));
        var mean = WeightedMean([.. data.Zip(shares)]);
        var chiSquared = weights.Whiten(i => data[i].Value - mean.Value).Sum(residual => residual * residual);
        return Collect(mean.Resampling, k => [mean[k]], new([mean.Value], chiSquared, -ones.ToColumnMatrix()), weights);
    }

    public static Estimate WeightedMean((Estimate Value, double Weight)[] terms)
    {
        var total = terms.Sum(term => term.Weight);
        return terms[0].Value.Resampling.Estimate(k => terms.Sum(term => term.Weight * term.Value[k]) / total);
    }

    /// <summary>How far the first parameter moves if each point moves a little, by change(point).</summary>
    public double Response(Func<int, double> change) =>
        -Minimum.Jacobian.QR().Solve(CreateVector.Dense(Weights.Whiten(change)))[0];

    private static Func<double[], double[]> Residuals(
        IReadOnlyList<Estimate> data, int column, Model model, Weights weights) => parameters =>
    {
        var prediction = model(parameters);
        return weights.Whiten(i => data[i][column] - prediction(i));
    };

    private static Fit? Collect(
        Resampling resampling, Func<int, double[]?> column, Minimum central, Weights weights, bool isOnBoundary = false)
    {
        var quality = weights.Quality(central);
        List<Estimate> parameters = [.. central.Parameters
            .Select((_, a) => resampling.TryEstimate(k => column(k)?[a] ?? double.NaN)?.Widened(quality.Widening))
            .OfType<Estimate>()];
        return parameters.Count < central.Parameters.Length
            ? null
            : new Fit(parameters, FitJudge.Judge(quality, parameters, isOnBoundary), central, weights);
    }
}
