using System.Numerics;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Tests.Naive;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Tests;

/// <summary>Assertions on whole results. A tolerance is relative to the largest entry.</summary>
internal static class Agreement
{
    public static void Within(
        double tolerance, IReadOnlyList<Complex> expected, IReadOnlyList<Complex> actual, string what)
    {
        Assert.Equal(expected.Count, actual.Count);
        var allowed = tolerance * expected.Max(value => value.Magnitude);
        foreach (var (wanted, found) in expected.Zip(actual))
        {
            Assert.True((wanted - found).Magnitude <= allowed, $"{what}: expected {wanted}, found {found}.");
        }
    }

    public static void Within(
        double tolerance, IReadOnlyList<CorrelatorMatrix> expected, IReadOnlyList<CorrelatorMatrix> actual)
    {
        Assert.Equal(expected.Select(matrix => matrix.Name), actual.Select(matrix => matrix.Name));
        foreach (var (wanted, found) in expected.Zip(actual))
        {
            Assert.Equal(wanted.Sinks, found.Sinks);
            Assert.Equal(wanted.Sources, found.Sources);
            foreach (var (sink, source, _) in wanted.Entries().Where(entry => entry.T == 0))
            {
                Within(
                    tolerance, Series(wanted, sink, source), Series(found, sink, source),
                    $"{wanted.Name}[{sink}, {source}]");
            }
        }
    }

    /// <summary>Every field of a program, against its definition.</summary>
    public static void FieldsWithin(
        double tolerance, ContractionProgram program,
        Dictionary<string, IVectorSource> vectors, ContractionOptions options)
    {
        var naive = new NaiveFields(vectors);
        var built = Fields(program, vectors, options);
        Assert.Equal(program.Fields.Count * naive.TimeExtent, built.Count);
        foreach (var ((field, time), values) in built)
        {
            var expected = new Complex[naive.Modes(field.W) * naive.Modes(field.V)];
            naive.Read(field, time, expected);
            Within(tolerance, expected, values, $"{field} at t = {time}");
        }
    }

    public static Dictionary<(MesonField Field, int Time), Complex[]> Fields(
        ContractionProgram program, Dictionary<string, IVectorSource> vectors, ContractionOptions options)
    {
        var sink = new Collector();
        program.ExportFields(vectors, sink, options);
        return sink.Values;
    }

    private static Complex[] Series(CorrelatorMatrix matrix, int sink, int source) =>
        [.. Enumerable.Range(0, matrix.TimeExtent).Select(t => matrix[sink, source, t])];

    private sealed class Collector : IMesonFieldSink
    {
        public Dictionary<(MesonField, int), Complex[]> Values { get; } = [];

        public void Write(MesonField field, int time, ReadOnlySpan<Complex> values) =>
            Values.Add((field, time), values.ToArray());
    }
}
