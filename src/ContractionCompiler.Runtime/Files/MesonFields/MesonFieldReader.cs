using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Files.Hdf5;
using Folders = System.Collections.Generic.IReadOnlyDictionary<(string W, string V), string>;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Meson fields from files in the <see cref="MesonFieldLayout"/>, in our normalisation.</summary>
public sealed class MesonFieldReader : IMesonFieldSource, IDisposable
{
    private readonly MesonFieldOptions options;
    private readonly Dictionary<MesonField, MesonFieldFile> files = [];
    private readonly Dictionary<string, (int Count, string Path)> modes = [];
    private double volume;

    private MesonFieldReader(MesonFieldOptions options) => this.options = options;

    /// <inheritdoc/>
    public int TimeExtent => First.TimeExtent;

    /// <summary>The files that are read.</summary>
    public IReadOnlyList<string> Paths => [.. files.Values.Select(file => file.Path)];

    private MesonFieldFile First => files.Values.First();

    /// <summary>Opens and verifies some fields under one folder, as an export lays them out.</summary>
    public static MesonFieldReader Open(
        string root, IReadOnlyList<MesonField> fields, MesonFieldOptions? options = null) =>
        Open(MesonFieldLayout.FoldersIn(root, fields), fields, options);

    /// <summary>Opens and verifies some fields, given the folder of each pair of propagators.</summary>
    public static MesonFieldReader Open(
        IReadOnlyDictionary<(string W, string V), string> folders,
        IReadOnlyList<MesonField> fields,
        MesonFieldOptions? options = null)
    {
        RefuseMissing(folders, fields);
        return new MesonFieldReader(options ?? new()).HandTo(reader => reader.Load(folders, fields));
    }

    /// <inheritdoc/>
    public int Modes(string propagator) => modes[propagator].Count;

    /// <inheritdoc/>
    public int? LowModes(string propagator) => options.Propagators.GetValueOrDefault(propagator)?.LowModes
        ?? files.FirstOrDefault(pair => pair.Key.W == propagator).Value?.LowModes;

    /// <inheritdoc/>
    public int? Hits(string propagator) =>
        RecordedHits(propagator) ?? options.Propagators.GetValueOrDefault(propagator)?.Hits;

    /// <inheritdoc/>
    public void Read(MesonField field, int time, Span<Complex> destination)
    {
        var (file, given) = (files[field], options.Propagators.GetValueOrDefault(field.V));
        var (lowModes, scale) = (given?.LowModes ?? 0, 1 / Math.Sqrt(volume));
        var hits = RecordedHits(field.V) is null ? given?.Hits ?? 1 : 1;
        file.Read(time, destination);
        for (var row = 0; row < file.Rows; row++)
        {
            var values = destination.Slice(row * file.Columns, file.Columns);
            Scale(values[..lowModes], scale);
            Scale(values[lowModes..], scale / hits);
        }
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        foreach (var file in files.Values)
        {
            file.Dispose();
        }
    }

    private static void Scale(Span<Complex> values, double factor)
    {
        var parts = MemoryMarshal.Cast<Complex, double>(values);
        TensorPrimitives.Multiply(parts, factor, parts);
    }

    private static void RefuseMissing(Folders folders, IReadOnlyList<MesonField> fields)
    {
        var problems = fields.GroupBy(field => (field.W, field.V))
            .Select(pair => DescribeMissing(folders.GetValueOrDefault(pair.Key), [.. pair]))
            .OfType<string>().ToList();
        if (fields.Count == 0 || problems.Count > 0)
        {
            throw new InputException(string.Join('\n', problems.DefaultIfEmpty("The spec needs no meson fields.")));
        }
    }

    private static string? DescribeMissing(string? folder, MesonField[] needed)
    {
        var missing = needed.Select(MesonFieldLayout.FileName)
            .Where(name => folder is null || !File.Exists(Path.Combine(folder, name))).ToArray();
        var place = folder is null ? "No folder is given, so"
            : Directory.Exists(folder) ? $"{folder}: In this folder,"
            : $"{folder}: There is no such folder, so";
        return missing.Length == 0
            ? null
            : $"{place} {missing.Length} of the {needed.Length} meson fields with W of '{needed[0].W}' and V of "
                + $"'{needed[0].V}' are missing:\n  "
                + string.Join("\n  ", missing.Chunk(4).Select(line => string.Join(' ', line)));
    }

    private int? RecordedHits(string propagator) => files.FirstOrDefault(pair => pair.Key.W == propagator).Value?.Hits;

    private MesonFieldReader Load(Folders folders, IReadOnlyList<MesonField> fields)
    {
        var cache = new ChunkCache();
        foreach (var field in fields)
        {
            var path = Path.Combine(folders[(field.W, field.V)], MesonFieldLayout.FileName(field));
            var file = files[field] =
                Hdf5File.Open(path, cache).HandTo(opened => new MesonFieldFile(opened, MesonFieldLayout.NameOf(field)));
            if (file.TimeExtent != TimeExtent)
            {
                throw InputException.In(path, $"It has {file.TimeExtent} slices, but {First.Path} has {TimeExtent}.");
            }

            CountModes(field.W, file.Rows, path);
            CountModes(field.V, file.Columns, path);
        }

        volume = FindVolume();
        foreach (var file in files.Values)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            if (file.FindZeros() is { } zeros)
            {
                options.Warn?.Invoke($"{file.Path}: {zeros}. The job that wrote it may not have finished.");
            }
        }

        return this;
    }

    private void CountModes(string propagator, int count, string path)
    {
        if (modes.TryAdd(propagator, (count, path)))
        {
            options.Propagators.GetValueOrDefault(propagator)?.RefuseUnfitting(path, count);
        }
        else if (modes[propagator] is var known && known.Count != count)
        {
            throw InputException.In(
                path,
                $"It gives '{propagator}' {count} modes, but {known.Path} gives it {known.Count}. "
                + "A propagator has as many V as W.");
        }
    }

    private double FindVolume()
    {
        if (options.L is { } given && !(given >= 1 && double.IsInteger(given)))
        {
            throw new InputException(FormattableString.Invariant($"L must be a positive whole number, not {given}."));
        }

        var sites = options.L * options.L * options.L
            ?? files.Values.Select(file => file.Lattice?.SliceSites).Max()
            ?? throw InputException.In(First.Path, "It does not record its lattice. Give --set L=VALUE.");
        return files.Values.FirstOrDefault(file => (file.Lattice?.SliceSites ?? sites) != sites) is { } other
            ? throw InputException.In(other.Path, $"Its lattice, {other.Lattice}, is not that of L or the other files.")
            : sites;
    }
}
