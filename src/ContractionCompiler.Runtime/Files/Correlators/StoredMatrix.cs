using System.Numerics;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Files;

/// <summary>One matrix on all configurations, as HDF5 holds it. Flags that are never set are left empty.</summary>
internal sealed record StoredMatrix(CorrelatorMatrix Shape, Complex[] Numbers, byte[] Biased, byte[] Missing)
{
    public const string Values = "correlators";

    private const string BiasFlags = "biased";
    private const string MissingFlags = "missing";
    private const string Sinks = "operators";
    private const string Sources = "sources";
    private const string Period = "period";
    private const string RealOnly = "real_only";

    private IEnumerable<(string Path, byte[] Set)> Flags =>
        new[] { (Group: BiasFlags, Set: Biased), (Group: MissingFlags, Set: Missing) }
            .Where(flags => flags.Set.Length > 0)
            .Select(flags => (PathOf(flags.Group, Shape.Name), flags.Set));

    public static StoredMatrix Of(CorrelatorMatrix[] matrices)
    {
        var entries = matrices.SelectMany(m => m.Entries().Select(at => (Matrix: m, at.Sink, at.Source, at.T)));
        static byte[] Pack(IEnumerable<bool> flags) => flags.Contains(true) ? [.. flags.Select(Convert.ToByte)] : [];
        return new(
            matrices[0],
            [.. entries.Select(at => at.Matrix[at.Sink, at.Source, at.T])],
            Pack(entries.Select(at => at.Matrix.IsBiased(at.Sink, at.Source, at.T))),
            Pack(entries.Select(at => at.Matrix.IsMissing(at.Sink, at.Source, at.T))));
    }

    /// <summary>Reads a matrix. One that <paramref name="isWhole"/> has all T slices, recorded or not.</summary>
    public static StoredMatrix Read(Hdf5File file, string name, int configurations, bool isWhole)
    {
        var dataset = file.Dataset(PathOf(Values, name));
        var sinks = file.Attribute(dataset.Name, Sinks);
        var sources = file.Attribute(dataset.Name, Sources) is [_, ..] others ? others : sinks;
        var numbers = dataset.ReadAll<Complex>(configurations, sinks.Length, sources.Length, null);
        var shape = new CorrelatorMatrix(name, sinks, sources, dataset.Shape[^1])
        {
            Period = isWhole ? dataset.Shape[^1] : file.WholeNumber(dataset.Name, Period),
            IsRealOnly = file.WholeNumber(dataset.Name, RealOnly) == 1,
        };
        return ComplexEncoding.IndexOfNonFinite(numbers) < 0
            ? new(shape, numbers, ReadFlags(BiasFlags), ReadFlags(MissingFlags))
            : throw dataset.Error("is damaged: it holds NaN or infinity.");

        byte[] ReadFlags(string group) => file.Has(group) && file.Has(PathOf(group, name))
            ? file.Dataset(PathOf(group, name)).ReadAll<byte>([.. dataset.Shape])
            : [];
    }

    public void AddTo(Fingerprint sum, int version)
    {
        sum.Add([Shape.Name, .. Shape.Sinks]).Add<Complex>(Numbers).Add<byte>(Biased);
        if (version > 1)
        {
            sum.Add(Shape.Sources).Add<int>(Shape.Period ?? 0, Shape.IsRealOnly ? 1 : 0).Add<byte>(Missing);
        }
    }

    public void Reserve(Hdf5Writer writer, int configurations)
    {
        int[] extents = [configurations, Shape.Sinks.Count, Shape.Sources.Count, Shape.TimeExtent];
        var attributes = writer.Reserve<Pair<double>>(PathOf(Values, Shape.Name), extents).Attributes;
        attributes[Sinks] = Shape.Sinks.ToArray();
        attributes[Sources] = Shape.Sources.ToArray();
        attributes[RealOnly] = Shape.IsRealOnly ? 1 : 0;
        if (Shape.Period is { } period)
        {
            attributes[Period] = period;
        }

        Flags.ToList().ForEach(flags => writer.Reserve<byte>(flags.Path, extents));
    }

    public void Write(Hdf5Writer writer)
    {
        writer.Write<Complex>(PathOf(Values, Shape.Name), 0, Numbers);
        Flags.ToList().ForEach(flags => writer.Write<byte>(flags.Path, 0, flags.Set));
    }

    public CorrelatorMatrix On(int configuration)
    {
        var matrix = new CorrelatorMatrix(Shape.Name, Shape.Sinks, Shape.Sources, Shape.TimeExtent)
        {
            Period = Shape.Period,
            IsRealOnly = Shape.IsRealOnly,
        };
        var k = configuration * Shape.Sinks.Count * Shape.Sources.Count * Shape.TimeExtent;
        foreach (var (sink, source, t) in matrix.Entries())
        {
            if (Biased.Length > 0 && Biased[k] != 0)
            {
                matrix.MarkBiased(sink, source, t);
            }

            if (Missing.Length > 0 && Missing[k] != 0)
            {
                matrix.MarkMissing(sink, source, t);
            }

            matrix[sink, source, t] = Numbers[k++];
        }

        return matrix;
    }

    // A slash would make a group.
    private static string PathOf(string group, string name) =>
        $"{group}/{name.Replace("%", "%25").Replace("/", "%2F")}";
}
