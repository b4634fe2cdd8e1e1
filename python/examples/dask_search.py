"""A search cut into shards, on a local Dask cluster. It needs `dask[distributed]`."""

from dask.distributed import Client

from abelian_codes import SearchResult, search

SHARDS = 8


def run_shard(index: int) -> SearchResult:
    return search((7, 7), shard=(index, SHARDS), threads=1)


def main() -> None:
    with Client(n_workers=2, threads_per_worker=1, dashboard_address=None) as client:
        result = SearchResult.merge(client.gather(client.map(run_shard, range(SHARDS))))
    for code in result.codes:
        print(f"[{result.algebra.length},{code.dimension},{code.distance}]")


if __name__ == "__main__":
    main()
