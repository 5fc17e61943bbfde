"""Calls both routes through the client that openapi-python-client generates."""

import sys

from semorph_client import Client
from semorph_client.api.morphology import analyze, generate
from semorph_client.models import AnalyzeRequest, GenerateRequest, Guess, Problem, TextAnswer, WordAnswer, WordsAnswer

client = Client(sys.argv[1])

answer = analyze.sync(client=client, body=AnalyzeRequest(word="hitragez", guess=Guess.NEVER))
assert isinstance(answer, WordAnswer)
print(answer.analyses[0].root, answer.analyses[0].pattern)
assert isinstance(analyze.sync(client=client, body=AnalyzeRequest(words=["וספרו"])), WordsAnswer)
assert isinstance(analyze.sync(client=client, body=AnalyzeRequest(text="وكتبوا.")), TextAnswer)

request = GenerateRequest.from_dict({"lemma": "שָׁמַר", "features": {"Tense": "Fut", "Person": "1", "Number": "Plur"}})
print(generate.sync(client=client, body=request).forms[0].word)

refusal = analyze.sync(client=client, body=AnalyzeRequest(word="mot", lang="fr"))
assert isinstance(refusal, Problem)
print(refusal.code)
