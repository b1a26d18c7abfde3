from app.web.schemas.align import TEXTBOOK_EXAMPLE as DURBIN


def test_shuffles_repeat_with_their_seed(api):
    first, again, other = (api("significance", DURBIN, shuffles=300, seed=seed) for seed in (5, 5, 6))
    assert first == again
    assert first["histogram"] != other["histogram"]
    assert (first["score"], first["seed"], sum(first["histogram"]["counts"])) == (1, 5, 300)


def test_p_counts_the_real_pair_as_one_shuffle(api):
    protein = "MVLSPADKTNVKAAWGKVGAHAGEYGAEALERMF"
    assert api("significance", x=protein, y=protein, mode="local", shuffles=99)["p_empirical"] == 0.01
    assert api("significance", x="AAAA", y="AAAA", shuffles=99)["p_empirical"] == 1
