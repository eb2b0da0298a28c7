using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Cli.Tests;

internal static class CorrelatorFiles
{
    /// <summary>Asserts the same matrices and marks, to a share of the largest entry of each C(t).</summary>
    public static void AssertClose(string expectedPath, string actualPath, double tolerance = 1e-11)
    {
        var (expected, actual) = (CorrelatorFile.Read(expectedPath).Single(), CorrelatorFile.Read(actualPath).Single());
        Assert.Equal(expected.Configuration, actual.Configuration);
        Assert.Equal(expected.Matrices.Select(Outline), actual.Matrices.Select(Outline));
        foreach (var (want, got) in expected.Matrices.Zip(actual.Matrices))
        {
            foreach (var slice in want.Entries().GroupBy(entry => entry.T))
            {
                var scale = slice.Max(e => want[e.Sink, e.Source, e.T].Magnitude);
                var error = slice.Max(e => (want[e.Sink, e.Source, e.T] - got[e.Sink, e.Source, e.T]).Magnitude);
                Assert.True(error <= tolerance * scale, $"{want.Name}({slice.Key}) is off by {error} of {scale}.");
            }
        }

        static string Outline(CorrelatorMatrix m) => $"{m.Name} {string.Join(' ', m.Operators)} "
            + string.Concat(m.Entries().Select(e => m.IsBiased(e.Sink, e.Source, e.T) ? 'x' : '.'));
    }
}
