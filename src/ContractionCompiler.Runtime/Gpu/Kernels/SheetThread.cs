using System.Numerics;
using ContractionCompiler.Runtime.Vectors;
using ILGPU;

namespace ContractionCompiler.Runtime.Gpu.Kernels;

/// <summary>
/// One thread of a sum over a sheet. Each step stages twelve products: three colours of each term, on as many sites as
/// that leaves room for. The grid's z counts the sheets of the first sum, then those of the next.
/// </summary>
public readonly struct SheetThread<T>
    where T : unmanaged, INumberBase<T>
{
    private readonly ChunkShape chunk;
    private readonly SumTerms sum;
    private readonly TilePlace place;
    private readonly Panel w;
    private readonly Panel v;
    private readonly int terms;
    private readonly int turns;
    private readonly int sheet;
    private readonly int sitesPerStep;
    private readonly int fetchesBefore;

    /// <summary>Finds the thread's place, given the terms of its sum and the size of its tile.</summary>
    public SheetThread(ArrayView<T> w, ArrayView<T> v, ChunkShape chunk, SumTerms sum, int terms, int rows, int columns)
    {
        (this.chunk, this.sum, this.terms) = (chunk, sum, terms);
        place = new TilePlace(chunk.Rows, chunk.Columns, rows, columns);
        sheet = Grid.IdxZ % chunk.Sheets;
        var line = chunk.FirstLine(sheet);
        FirstY = line % chunk.Y;
        sitesPerStep = Slot.Depths / (3 * terms);

        // A thread brings the same term and colour at every step.
        var depth = Slot.Across.Depth;
        var (site, term, colour) = (depth / (3 * terms), depth / 3 % terms, depth % 3);
        var first = IVectorSource.Components * (chunk.X * line - chunk.FirstSite + site) + colour;
        this.w = new Panel(w, first + 3 * sum.W(term), PackShape.Stride(chunk.Rows));
        this.v = new Panel(v, first + 3 * sum.V(term), PackShape.Stride(chunk.Columns));
        turns = sum.Turns(term);
        fetchesBefore = Slot.Across.IsUsed ? chunk.X * (EndY - FirstY) - site : 0;
    }

    /// <summary>The y of the sheet's first line.</summary>
    public int FirstY { get; }

    /// <summary>The y after that of its last.</summary>
    public int EndY => Math.Min(FirstY + chunk.LinesPerSheet, chunk.Y);

    /// <summary>The first site of the step after that from (x, y), counted within the sheet.</summary>
    public int SiteAfter(int x, int y) => chunk.X * (y - FirstY) + Math.Min(x + sitesPerStep, chunk.X);

    /// <summary>The n-th W† that this thread brings for the step from a site.</summary>
    public DeviceComplex<T> Left(int site, int n) =>
        site < fetchesBefore ? w[site, place.FetchedRow(Slot.Across, n)] : default;

    /// <summary>The n-th V that this thread brings for the step from a site.</summary>
    public DeviceComplex<T> Right(int site, int n) =>
        site < fetchesBefore ? v[site, place.FetchedColumn(Slot.Across, n)] : default;

    /// <summary>A W† that this thread brought, times the phase of its term.</summary>
    public DeviceComplex<T> Phased(DeviceComplex<T> left) => left.Turned(turns);

    /// <summary>A bit for each colour that dilution leaves alive in the sum, in any of this thread's rows.</summary>
    public int LiveColours(ArrayView<int> componentsOfRow)
    {
        var (components, colours) = (0, 0);
        for (var row = 0; row < place.TileRows; row++)
        {
            components |= place.Holds(row, 0) ? componentsOfRow[place.Row(row)] : 0;
        }

        for (var term = 0; term < terms; term++)
        {
            colours |= components >> 3 * sum.W(term) & 0b111;
        }

        return colours;
    }

    /// <summary>Where one of the sum's harmonics on this sheet goes.</summary>
    public TileTarget Harmonic(ArrayView<DeviceComplex<double>> sheets, int harmonic) =>
        new(sheets, sheet * chunk.SheetHarmonics + sum.FirstHarmonic + harmonic, place);

    /// <summary>One component of a panel, from one site on.</summary>
    private readonly struct Panel(ArrayView<T> values, int component, int stride)
    {
        public DeviceComplex<T> this[int site, int mode]
        {
            get
            {
                var index = 2 * stride * (component + IVectorSource.Components * site) + mode;
                return new(values[index], values[index + stride]);
            }
        }
    }
}
