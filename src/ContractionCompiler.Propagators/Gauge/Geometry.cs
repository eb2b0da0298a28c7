namespace ContractionCompiler.Propagators.Gauge;

/// <summary>The sites of a periodic lattice, with neighbours. Directions 0 to 3 are +μ, and 4 to 7 are -μ.</summary>
internal sealed class Geometry
{
    public const int Dimensions = 4;
    public const int Directions = 2 * Dimensions;
    public const int Time = 3;

    /// <summary>As many as 96³×192 has, and half as many again.</summary>
    public const int MostSites = 250_000_000;

    public static readonly (int Mu, int Nu)[] Planes = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];

    private readonly int[] extents;
    private readonly int[] strides;
    private readonly int[] neighbours;

    public Geometry(Lattice lattice)
    {
        Lattice = lattice;
        Sites = (int)lattice.Sites;
        extents = Extents(lattice);
        strides = [1, lattice.X, lattice.X * lattice.Y, lattice.SliceSites];
        neighbours = new int[Sites * Directions];
        for (var site = 0; site < Sites; site++)
        {
            for (var mu = 0; mu < Dimensions; mu++)
            {
                neighbours[site * Directions + mu] = Moved(site, mu, 1);
                neighbours[site * Directions + Opposite(mu)] = Moved(site, mu, extents[mu] - 1);
            }
        }
    }

    public Lattice Lattice { get; }

    public int Sites { get; }

    public static int[] Extents(Lattice lattice) => [lattice.X, lattice.Y, lattice.Z, lattice.T];

    public static bool IsPossible(Lattice lattice) =>
        Extents(lattice).Min() >= 1 && (double)lattice.X * lattice.Y * lattice.Z * lattice.T <= MostSites;

    public static int Opposite(int direction) => direction ^ Dimensions;

    public int Neighbour(int site, int direction) => neighbours[site * Directions + direction];

    public int Coordinate(int site, int mu) => site / strides[mu] % extents[mu];

    public int Parity(int site) =>
        (Coordinate(site, 0) + Coordinate(site, 1) + Coordinate(site, 2) + Coordinate(site, Time)) % 2;

    private int Moved(int site, int mu, int steps)
    {
        var from = Coordinate(site, mu);
        return site + ((from + steps) % extents[mu] - from) * strides[mu];
    }
}
