using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Correlators as HDF5: a dataset (config, sink, source, t) for each matrix, under one checksum.</summary>
internal static class CorrelatorHdf5
{
    private const string Configurations = "configurations";
    private const string Weights = "weights";
    private const string Replicas = "replicas";
    private const string ReplicaNames = "replica_names";

    // Version 1 has no T. These notes show that `wickc contract` or `wickc run` wrote it, and so that it is whole.
    private static readonly string[] ContractionNotes = ["contractions", "spec_hash"];

    public static Hdf5Format Format { get; } = new("wickc correlators", 2);

    public static void Write(
        string path, IReadOnlyList<Measurement> measurements, IReadOnlyDictionary<string, string> notes)
    {
        var chain = Chain.Of(measurements);
        var matrices = measurements[0].Matrices
            .Select((_, k) => StoredMatrix.Of([.. measurements.Select(each => each.Matrices[k])])).ToArray();
        var about = notes.ToDictionary(note => note.Key, object (note) => note.Value);
        var root = Format.NewFile();
        (root[Configurations], root[Weights], root[Replicas]) = (chain.Numbers, chain.Weights, chain.Replicas);
        root.Attributes[ReplicaNames] = chain.Names;
        root.Attributes[StoredMatrix.Values] = matrices.Select(matrix => matrix.Shape.Name).ToArray();
        Hdf5Notes.Write(root, about);
        FingerprintOf(chain, matrices, about, Format.Version).Seal(root);

        using var writer = new Hdf5Writer(path, root);
        Array.ForEach(matrices, matrix => matrix.Reserve(writer, measurements.Count));
        writer.Begin();
        Array.ForEach(matrices, matrix => matrix.Write(writer));
        writer.Commit();
    }

    public static CorrelatorContents Read(Hdf5File file)
    {
        if (!Format.Matches(file))
        {
            throw file.File.Error($"It does not hold correlators: its attribute 'format' is not '{Format.Name}', "
                + "and it has no group 'meson' of Hadrons'.");
        }

        var (format, about) = (Format.In(file), Hdf5Notes.Read(file));
        var chain = Chain.Read(file, format.Version);
        var isWhole = format.Version == 1 && ContractionNotes.Any(about.ContainsKey);
        var matrices = Array.ConvertAll(
            file.Attribute("/", StoredMatrix.Values),
            name => StoredMatrix.Read(file, name, chain.Numbers.Length, isWhole));
        FingerprintOf(chain, matrices, about, format.Version).Verify(file);
        var measurements = chain.Numbers
            .Select((number, k) => new Measurement(number, [.. matrices.Select(matrix => matrix.On(k))])
            {
                Replica = chain.Names[chain.Replicas[k]],
                Weight = chain.Weights[k],
            })
            .OrderBy(measurement => measurement.Replica, StringComparer.Ordinal)
            .ThenBy(measurement => measurement.Configuration);
        var notes = about.ToDictionary(note => note.Key, note => (string)note.Value);
        return new CorrelatorContents($"{format}", [.. measurements], notes) { HasChecksums = true };
    }

    private static Fingerprint FingerprintOf(
        Chain chain, StoredMatrix[] matrices, Dictionary<string, object> notes, int version)
    {
        var sum = new Fingerprint().Add<int>(chain.Numbers).Add(notes);
        Array.ForEach(matrices, matrix => matrix.AddTo(sum, version));
        return version == 1 ? sum : sum.Add<double>(chain.Weights).Add<int>(chain.Replicas).Add(chain.Names);
    }

    /// <summary>Each configuration's number, its weight, and its replica as a place among the names.</summary>
    private sealed record Chain(int[] Numbers, double[] Weights, int[] Replicas, string[] Names)
    {
        public static Chain Of(IReadOnlyList<Measurement> measurements)
        {
            var names = measurements.Select(each => each.Replica).Distinct().ToArray();
            return new(
                [.. measurements.Select(each => each.Configuration)],
                [.. measurements.Select(each => each.Weight)],
                [.. measurements.Select(each => Array.IndexOf(names, each.Replica))],
                names);
        }

        public static Chain Read(Hdf5File file, int version)
        {
            var numbers = file.Dataset(Configurations).ReadAll<int>([null]);
            return version == 1
                ? new(numbers, [.. numbers.Select(_ => 1.0)], new int[numbers.Length], [""])
                : new(
                    numbers,
                    file.Dataset(CorrelatorHdf5.Weights).ReadAll<double>(numbers.Length),
                    file.Dataset(CorrelatorHdf5.Replicas).ReadAll<int>(numbers.Length),
                    file.Attribute("/", ReplicaNames));
        }
    }
}
