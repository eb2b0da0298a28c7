using System.Collections.Concurrent;

namespace ContractionCompiler;

/// <summary>Finds a table's columns by name, and remembers which of them a reader has asked for.</summary>
internal sealed class CsvColumns(string path, CsvHeader header)
{
    private readonly ILookup<string, int> places =
        header.Names.Index().ToLookup(column => CsvHeader.Key(column.Item), column => column.Index);

    private readonly ConcurrentDictionary<string, int?> asked = [];

    public CsvHeader Header => header;

    /// <summary>The places of the named columns that no one has asked for.</summary>
    public IEnumerable<int> Unasked => Enumerable.Range(0, header.Names.Length)
        .Where(index => header.Names[index] != "" && !asked.Values.Contains(index));

    public int? IndexOf(string column) =>
        asked.TryGetValue(column, out var index) ? index : asked[column] = Find(column);

    private int? Find(string column) => places[CsvHeader.Key(column)].ToList() switch
    {
        [] => null,
        [var only] => only,
        _ => throw InputException.At(path, header.Line, $"More than one column is named '{column}'."),
    };
}
