using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ContractionCompiler.Analysis.Tests;

public sealed class StatisticsTests
{
    [Theory]
    [InlineData(875.2, 7.1, null, "875(7)")]
    [InlineData(5.853, 0.187, null, "5.85(19)")]
    [InlineData(133.61, 2.84, null, "133.6(2.8)")]
    [InlineData(1054, 101, null, "1054(101)")]
    [InlineData(-0.003, 0.27, null, "0.00(27)")]
    [InlineData(0.4695, 0.00097, null, "0.4695(10)")]
    [InlineData(2.614e-5, 1.8e-6, null, "2.61(18)e-5")]
    [InlineData(819, 2.3, 0.44, "819.0(2.3)(4)")]
    [InlineData(819, 2.3, 0.01, "819.0(2.3)")]
    [InlineData(6, 0, null, "6")]
    public void ErrorsAreWrittenInBrackets(double value, double error, double? systematic, string text) =>
        Assert.Equal(text, Notation.Compact(value, error, systematic));

    [Fact]
    public void TheJackknifeOfAMeanIsItsStandardError()
    {
        var values = Chain(37, 0, seed: 1);
        var mean = Mean(values, ErrorMethod.Jackknife);
        Close.Relative(values.Mean(), mean.Value, 1e-12);
        Close.Relative(values.StandardDeviation() / Math.Sqrt(37), mean.Error, 1e-12);
        Close.Relative(values[1..].Mean(), mean[1], 1e-12);
    }

    [Fact]
    public void TheBootstrapAgreesWithTheJackknife()
    {
        var values = Chain(12, 0, seed: 2);
        Close.Relative(
            Mean(values, ErrorMethod.Jackknife).Error, Mean(values, ErrorMethod.Bootstrap(10_000)).Error, 0.02);
    }

    [Fact]
    public void BinsRecoverTheErrorOfACorrelatedChainAndDropNothing()
    {
        // With neighbours correlated by ρ, the variance of the mean is (1 + ρ)/(1 - ρ) over N.
        var values = Chain(40_037, 0.6, seed: 3);
        var mean = Mean(values, ErrorMethod.Jackknife.BinBy(50));
        Close.Relative(Math.Sqrt(4.0 / values.Length), mean.Error, 0.08);
        Close.Relative(values.Mean(), mean.Value, 1e-10);
    }

    [Theory]
    [InlineData(0, 0.5, 0)]
    [InlineData(0.8, 4.5, 0)]
    [InlineData(0.8, 4.5, 0.3)]
    public void TheAutocorrelationTimeIsFoundThroughGaps(double correlation, double time, double missing)
    {
        var (values, random) = (Chain(20_000, correlation, seed: 4), new Random(5));
        var kept = Enumerable.Range(0, values.Length).Where(_ => random.NextDouble() >= missing).ToList();
        var found = Autocorrelation.Of(kept.ConvertAll(c => 1000 + 20 * c), kept.ConvertAll(c => values[c]));
        Assert.Equal(time, found.Time, 0.12 * time);
        Assert.InRange(found.Error, 0.005 * time, 0.1 * time);
    }

    [Fact]
    public void AFewLostSamplesAreCountedAndManyLeaveNoResult()
    {
        var mean = Mean(Chain(200, 0, seed: 6), ErrorMethod.Jackknife);
        var few = mean.Resampling.TryEstimate(k => k is > 0 and <= 10 ? double.NaN : mean[k])!;
        Assert.Equal(10, few.LostSamples);
        Close.Relative(mean.Error, few.Error, 0.05);
        Assert.Null(mean.Resampling.TryEstimate(k => k is > 0 and <= 30 ? double.NaN : mean[k]));
    }

    // With 8 points from 6 measurements the covariance is singular; from 20 it is poor; from 200 it is good.
    // With the first, p-values err on the side of accepting a fit.
    [Theory]
    [InlineData(6, 0.01)]
    [InlineData(20, 0.05)]
    [InlineData(200, 0.07)]
    public void PValuesAndErrorsHoldHoweverPoorTheCovariance(int measurements, double leastRejected)
    {
        var fits = Enumerable.Range(0, 600).Select(seed =>
        {
            var rows = Enumerable.Range(0, measurements).Select(c => Chain(8, 0.7, 1000 * seed + c)).ToList();
            var resampler = Resampler(measurements, ErrorMethod.Jackknife.BinBy(1 + measurements / 100));
            var data = Enumerable.Range(0, 8).Select(i => Mean(rows.ConvertAll(row => row[i]), resampler));
            return Fit.Linear([.. data], 1, (_, _, _) => 1)!;
        }).ToList();

        Assert.InRange(fits.Average(fit => fit.Quality.PValue < 0.1 ? 1.0 : 0), leastRejected, 0.14);
        Assert.InRange(
            fits.Average(fit => Math.Abs(fit.Parameters[0].Value) < fit.Parameters[0].Error ? 1.0 : 0), 0.58, 0.76);
    }

    [Fact]
    public void AMinimumBeyondTheModelsEdgeIsNoMinimum()
    {
        static double[] Residuals(double[] p) => [p[0] > 1 ? double.NaN : p[0] - 2];
        Assert.Null(LeastSquares.Minimise(Residuals, [0]));
    }

    [Fact]
    public void RosenbrocksValleyIsFollowedToItsEnd()
    {
        var minimum = LeastSquares.Minimise(p => [10 * (p[1] - p[0] * p[0]), 1 - p[0]], [-1.2, 1]);
        Assert.All(minimum!.Parameters, parameter => Assert.Equal(1, parameter, 1e-5));
    }

    private static double[] Chain(int length, double correlation, int seed)
    {
        var (random, values) = (new MathNet.Numerics.Random.Xoshiro256StarStar(seed), new double[length]);
        for (var c = 0; c < length; c++)
        {
            var memory = c == 0 ? 0 : correlation;
            values[c] = memory * values[Math.Max(0, c - 1)] + Normal.Sample(random, 0, Math.Sqrt(1 - memory * memory));
        }

        return values;
    }

    private static Estimate Mean(double[] values, ErrorMethod method) =>
        Mean(values, Resampler(values.Length, method));

    private static Resampler Resampler(int count, ErrorMethod method) =>
        new(new Chains(Enumerable.Range(0, count).Select(c => new Correlators.Measurement(c, []))), method, 1, null,
            []);

    private static Estimate Mean(IReadOnlyList<double> values, Resampler resampler)
    {
        var means = resampler.Means(c => values[c]);
        return resampler.Resampling.Estimate(k => means[k].Real);
    }
}
