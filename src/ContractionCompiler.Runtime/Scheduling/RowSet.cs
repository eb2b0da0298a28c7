namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>The modes whose rows of a matrix are stored, in the order of storage. All other rows are zero.</summary>
internal sealed class RowSet
{
    private readonly int[] rowOfMode;

    public RowSet(int[] modes, int allModes)
    {
        Modes = modes;
        rowOfMode = new int[allModes];
        Array.Fill(rowOfMode, -1);
        for (var row = 0; row < modes.Length; row++)
        {
            rowOfMode[modes[row]] = row;
        }
    }

    public int[] Modes { get; }

    public int Count => Modes.Length;

    /// <summary>The number of rows, stored or not.</summary>
    public int AllModes => rowOfMode.Length;

    /// <summary>Where a mode's row is stored, or -1.</summary>
    public int RowOf(int mode) => rowOfMode[mode];

    public RowSet Union(RowSet other) => ReferenceEquals(this, other) || other.Modes.All(mode => RowOf(mode) >= 0)
        ? this
        : new RowSet([.. Modes.Union(other.Modes)], AllModes);
}
