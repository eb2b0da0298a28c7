using System.Collections.Immutable;
using System.Numerics;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Planning;

/// <summary>
/// Cuts loops into the words of each end, sums the words before they are paired, and shares equal loops among all
/// diagrams, operators and rotations.
/// </summary>
internal sealed class LoopPlanner
{
    private readonly Pool<MesonField, int> fields = new();
    private readonly Pool<string, Word> words = new();
    private readonly Pool<string, WordSum> sums = new();
    private readonly Pool<string, PlannedLoop> loops = new();

    public IReadOnlyList<WordSum> Sums => sums.Items;

    public PlannedMatrix Plan(ContractedMatrix matrix) =>
        new(matrix.Name, matrix.Sinks, matrix.Sources,
            [.. matrix.Elements.Select(element => new PlannedElement(element, [.. Terms(element)]))]);

    private static string Key(IEnumerable<Run> loop) =>
        string.Join(" ", loop.Select(run => $"{run.Word.Item.Number}@{(int)run.End}:{run.Word.Shift}"));

    // Diagrams that differ only in one loop tr[sink word × source word] are added up inside that loop.
    private IEnumerable<PlannedTerm> Terms(Element element)
    {
        var diagrams = element.Diagrams.Select(Cut).ToList();
        foreach (var family in diagrams.Where(diagram => diagram.Summed is not null).GroupBy(diagram =>
            string.Join("|",
                [.. diagram.Wick.Parameters.Select(name => $"{name.Length}:{name}"), .. diagram.Others.Select(Key)])))
        {
            var (parameters, others) = (family.First().Wick.Parameters, family.First().Others);
            var entries = family.Select(diagram =>
                (diagram.Summed![0].Word, diagram.Summed[1].Word, diagram.Wick.Coefficient));
            foreach (var (sinkTerms, sourceTerms) in RankFactorisation.Of(entries))
            {
                var (sinkScale, sink) = Factor(End.Sink, sinkTerms);
                var (sourceScale, source) = Factor(End.Source, sourceTerms);
                yield return new PlannedTerm(
                    Rounding.Clean(sinkScale * sourceScale),
                    parameters,
                    [Loop([sink, source]), .. others.Select(Loop)]);
            }
        }

        foreach (var diagram in diagrams.Where(diagram => diagram.Summed is null))
        {
            yield return new PlannedTerm(
                diagram.Wick.Coefficient, diagram.Wick.Parameters, [.. diagram.Others.Select(Loop)]);
        }
    }

    // Among several loops, one of two fields is left alone: it is likely to be shared as it stands.
    private CutDiagram Cut(Diagram diagram)
    {
        var cut = diagram.Loops.Select(Runs).ToList();
        var summed = cut
            .Where(runs => runs is [{ End: End.Sink }, { End: End.Source }])
            .OrderByDescending(runs => runs.Sum(run => run.Word.Item.Letters.Length))
            .FirstOrDefault(runs => cut.Count == 1 || runs.Sum(run => run.Word.Item.Letters.Length) > 2);
        return new CutDiagram(diagram, summed, [.. cut.Where(runs => runs != summed)]);
    }

    private Run[] Runs(Loop loop)
    {
        var vertices = loop.Vertices;
        var start = Enumerable.Range(0, vertices.Length).FirstOrDefault(n =>
            vertices[n].End == End.Sink && vertices[(n + vertices.Length - 1) % vertices.Length].End == End.Source);
        var runs = new List<List<Vertex>>();
        foreach (var vertex in vertices.Skip(start).Concat(vertices.Take(start)))
        {
            if (runs.Count == 0 || runs[^1][0].End != vertex.End)
            {
                runs.Add([]);
            }

            runs[^1].Add(vertex);
        }

        // A loop at one end needs only the diagonal of its last product.
        return runs is [{ Count: > 1 } only]
            ? [RunOf(only.GetRange(0, only.Count - 1)), RunOf([only[^1]])]
            : [.. runs.Select(RunOf)];
    }

    private Run RunOf(List<Vertex> vertices)
    {
        var start = vertices[0].Shift;
        var key = string.Join(
            " ", vertices.Select(vertex => $"{fields.Get(vertex.Field, n => n)}:{vertex.Shift - start}"));
        var word = words.Get(key, number => new Word(
            number, [.. vertices.Select(vertex => new Shifted<MesonField>(vertex.Field, vertex.Shift - start))]));
        return new Run(vertices[0].End, new Shifted<Word>(word, start));
    }

    private (Complex Scale, LoopFactor Factor) Factor(End end, List<(Complex Coefficient, Shifted<Word> Word)> terms)
    {
        var sorted = terms
            .OrderBy(term => (term.Word.Item.Letters[0].Item.Gamma, term.Word.Item.Number, term.Word.Shift))
            .ToList();
        var (scale, start) = (sorted[0].Coefficient, sorted[0].Word.Shift);
        var normal = sorted.ConvertAll(term =>
            (Coefficient: Rounding.Clean(term.Coefficient / scale),
            Word: term.Word with { Shift = term.Word.Shift - start }));
        var key = string.Join(" ", normal.Select(term =>
            $"{Rounding.Key(term.Coefficient)}*{term.Word.Item.Number}:{term.Word.Shift}"));
        return (scale, new LoopFactor(sums.Get(key, number => new WordSum(number, [.. normal])), end, start));
    }

    private ShiftedLoop Loop(Run[] runs) =>
        Loop([.. runs.Select(run => Factor(run.End, [(Complex.One, run.Word)]).Factor)]);

    // A loop with its ends exchanged is the same table transposed. Of the ways to write a loop, all its twins pick one.
    private ShiftedLoop Loop(ImmutableArray<LoopFactor> factors)
    {
        var spelling = Enumerable.Range(0, factors.Length)
            .Select(start => new Spelling([.. factors.Skip(start), .. factors.Take(start)]))
            .OrderBy(spelling => spelling.Key, StringComparer.Ordinal)
            .First();
        return new ShiftedLoop(
            loops.Get(spelling.Key, _ => new PlannedLoop(spelling.Factors)),
            spelling.Shift(End.Sink),
            spelling.Shift(End.Source),
            spelling.IsMirrored);
    }

    /// <summary>
    /// A loop written from one of its factors, whose end is called the sink, with each end timed from 0.
    /// </summary>
    private sealed class Spelling
    {
        private readonly ImmutableArray<LoopFactor> original;

        public Spelling(ImmutableArray<LoopFactor> factors)
        {
            original = factors;
            Factors = [.. factors.Select(factor => new LoopFactor(
                factor.Sum, factor.End == factors[0].End ? End.Sink : End.Source, factor.Shift - Shift(factor.End)))];
            Key = string.Join(" ", Factors.Select(factor => $"{factor.Sum.Number}@{(int)factor.End}:{factor.Shift}"));
        }

        public ImmutableArray<LoopFactor> Factors { get; }

        public string Key { get; }

        public bool IsMirrored => original[0].End == End.Source;

        public int Shift(End end) => original.FirstOrDefault(factor => factor.End == end)?.Shift ?? 0;
    }

    private sealed record Run(End End, Shifted<Word> Word);

    private sealed record CutDiagram(Diagram Wick, Run[]? Summed, Run[][] Others);
}
