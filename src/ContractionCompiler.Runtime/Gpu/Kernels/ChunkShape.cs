namespace ContractionCompiler.Runtime.Gpu.Kernels;

/// <summary>
/// The part of a time slice that is on the device. A sheet is a z-plane, or some lines of a large one, and is what one
/// group sums over; a chunk is some consecutive sheets.
/// </summary>
public readonly record struct ChunkShape
{
    /// <summary>The sites of a line.</summary>
    public int X { get; internal init; }

    internal int Y { get; init; }

    internal int Z { get; init; }

    internal int LinesPerSheet { get; init; }

    internal int SheetsPerPlane { get; init; }

    internal int FirstSheet { get; private init; }

    /// <summary>The sheets of the chunk.</summary>
    public int Sheets { get; internal init; }

    internal int Rows { get; init; }

    internal int Columns { get; init; }

    /// <summary>The harmonics of all spin sums, once x and y are summed.</summary>
    internal int SheetHarmonics { get; init; }

    internal int WaveNumbers { get; init; }

    internal int FirstSite { get; private init; }

    internal int Sites => X * (FirstLine(Sheets) - FirstLine(0));

    internal ChunkShape From(int firstSheet) =>
        this with { FirstSheet = firstSheet, FirstSite = X * FirstLine(firstSheet - FirstSheet) };

    internal int Plane(int sheet) => (FirstSheet + sheet) / SheetsPerPlane;

    /// <summary>y + Y z of the first line of one of the chunk's sheets.</summary>
    internal int FirstLine(int sheet) => Plane(sheet) * Y + (FirstSheet + sheet) % SheetsPerPlane * LinesPerSheet;
}
