using ContractionCompiler.Correlators;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Says what a file or folder of correlators holds.</summary>
internal static class CorrelatorFacts
{
    public static IEnumerable<(string Name, string Value)> Of(string path)
    {
        var warnings = new List<string>();
        var contents = CorrelatorFile.Open(path, new CorrelatorOptions { Warn = warnings.Add });
        yield return ("format", contents.Format);
        foreach (var replica in contents.Measurements.GroupBy(each => each.Replica, each => each.Configuration))
        {
            var name = replica.Key == "" ? "" : $", in replica {replica.Key}";
            yield return ("configurations", $"{replica.Count()}, from {replica.Min()} to {replica.Max()}{name}");
        }

        var weights = contents.Measurements.Select(measurement => measurement.Weight).ToList();
        if (weights.Exists(weight => weight != 1))
        {
            yield return ("weights", FormattableString.Invariant($"from {weights.Min():G6} to {weights.Max():G6}"));
        }

        var facts = contents.Measurements[0].Matrices.Select(matrix => (matrix.Name, Describe(matrix)))
            .Concat(contents.Notes.Select(note => (note.Key, note.Value)))
            .Concat(warnings.Select(warning => ("warning", warning)));
        foreach (var fact in facts.Append(DataFile.Checksums(contents.HasChecksums)))
        {
            yield return fact;
        }
    }

    private static string Describe(CorrelatorMatrix matrix)
    {
        var (sinks, sources) = (string.Join(", ", matrix.Sinks), string.Join(", ", matrix.Sources));
        var present = matrix.Entries().Where(at => !matrix.IsMissing(at.Sink, at.Source, at.T));
        string?[] facts =
        [
            sinks == sources ? sinks : $"sinks {sinks}; sources {sources}",
            $"t = {present.Select(at => at.T).DefaultIfEmpty().Min()} to {matrix.TimeExtent - 1}",
            matrix.Period is { } period ? $"T = {period}" : "T is not recorded",
            matrix.IsRealOnly ? "real parts only" : null,
            matrix.HasGaps() ? "some values are missing" : null,
            matrix.HasBias() ? "some values are biased" : null,
        ];
        return string.Join("; ", facts.OfType<string>());
    }
}
