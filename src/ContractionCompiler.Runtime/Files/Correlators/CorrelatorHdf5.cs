using System.Numerics;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Correlators as HDF5: a dataset (config, sink, source, t) for each matrix, under one checksum.</summary>
internal static class CorrelatorHdf5
{
    private const string Configurations = "configurations";
    private const string Values = "correlators";
    private const string Flags = "biased";

    public static Hdf5Format Format { get; } = new("wickc correlators", 1);

    public static void Write(
        string path, IReadOnlyList<Measurement> measurements, IReadOnlyDictionary<string, string> notes)
    {
        var configurations = measurements.Select(measurement => measurement.Configuration).ToArray();
        var tables = measurements[0].Matrices
            .Select((_, k) => Table.Of([.. measurements.Select(measurement => measurement.Matrices[k])])).ToArray();
        var about = notes.ToDictionary(note => note.Key, object (note) => note.Value);
        var root = Format.NewFile();
        root[Configurations] = configurations;
        root.Attributes[Values] = tables.Select(table => table.Name).ToArray();
        Hdf5Notes.Write(root, about);
        FingerprintOf(configurations, tables, about).Seal(root);

        using var writer = new Hdf5Writer(path, root);
        Array.ForEach(tables, table => table.Reserve(writer, configurations.Length));
        writer.Begin();
        Array.ForEach(tables, table => table.Write(writer));
        writer.Commit();
    }

    public static IReadOnlyList<Measurement> Read(Hdf5File file, out IReadOnlyDictionary<string, string> notes)
    {
        if (!Format.Matches(file))
        {
            throw file.File.Error($"It does not hold correlators: its attribute 'format' is not '{Format.Name}'.");
        }

        var configurations = file.Dataset(Configurations).ReadAll<int>([null]);
        var names = file.Attribute("/", Values);
        var tables = Array.ConvertAll(names, name => Table.Read(file, name, configurations.Length));
        var about = Hdf5Notes.Read(file);
        FingerprintOf(configurations, tables, about).Verify(file);
        notes = about.ToDictionary(note => note.Key, note => (string)note.Value);
        return
        [
            .. configurations
                .Select((number, k) => new Measurement(number, [.. tables.Select(table => table.Matrix(k))]))
                .OrderBy(measurement => measurement.Configuration),
        ];
    }

    private static Fingerprint FingerprintOf(int[] configurations, Table[] tables, Dictionary<string, object> notes) =>
        tables.Aggregate(
            new Fingerprint().Add<int>(configurations).Add(notes),
            (sum, table) => sum.Add([table.Name, .. table.Operators])
                .Add<Complex>(table.Numbers).Add<byte>(table.Biased));

    // A slash would make a group.
    private static string PathOf(string group, string name) =>
        $"{group}/{name.Replace("%", "%25").Replace("/", "%2F")}";

    /// <summary>One matrix on all configurations. It has no flags if nothing is biased.</summary>
    private sealed record Table(string Name, string[] Operators, int TimeExtent, Complex[] Numbers, byte[] Biased)
    {
        public static Table Of(CorrelatorMatrix[] matrices)
        {
            var numbers = matrices.SelectMany(m => m.Entries().Select(e => m[e.Sink, e.Source, e.T]));
            var flags = matrices.SelectMany(m => m.Entries().Select(e => m.IsBiased(e.Sink, e.Source, e.T)));
            byte[] biased = flags.Contains(true) ? [.. flags.Select(Convert.ToByte)] : [];
            var first = matrices[0];
            return new(first.Name, [.. first.Operators], first.TimeExtent, [.. numbers], biased);
        }

        public static Table Read(Hdf5File file, string name, int configurations)
        {
            var dataset = file.Dataset(PathOf(Values, name));
            var operators = file.Attribute(dataset.Name, "operators");
            var numbers = dataset.ReadAll<Complex>(configurations, operators.Length, operators.Length, null);
            var flags = file.Has(Flags) && file.Has(PathOf(Flags, name))
                ? file.Dataset(PathOf(Flags, name)).ReadAll<byte>([.. dataset.Shape])
                : [];
            return ComplexEncoding.IndexOfNonFinite(numbers) < 0
                ? new(name, operators, dataset.Shape[^1], numbers, flags)
                : throw dataset.Error("is damaged: it holds NaN or infinity.");
        }

        public void Reserve(Hdf5Writer writer, int configurations)
        {
            int[] shape = [configurations, Operators.Length, Operators.Length, TimeExtent];
            writer.Reserve<Pair<double>>(PathOf(Values, Name), shape).Attributes["operators"] = Operators;
            if (Biased.Length > 0)
            {
                writer.Reserve<byte>(PathOf(Flags, Name), shape);
            }
        }

        public void Write(Hdf5Writer writer)
        {
            writer.Write<Complex>(PathOf(Values, Name), 0, Numbers);
            if (Biased.Length > 0)
            {
                writer.Write<byte>(PathOf(Flags, Name), 0, Biased);
            }
        }

        public CorrelatorMatrix Matrix(int configuration)
        {
            var matrix = new CorrelatorMatrix(Name, Operators, TimeExtent);
            var k = configuration * Operators.Length * Operators.Length * TimeExtent;
            foreach (var (sink, source, t) in matrix.Entries())
            {
                if (Biased.Length > 0 && Biased[k] != 0)
                {
                    matrix.MarkBiased(sink, source, t);
                }

                matrix[sink, source, t] = Numbers[k++];
            }

            return matrix;
        }
    }
}
