// Calls both routes through the types that openapi-typescript generates.
import createClient from "openapi-fetch";
import type { paths } from "./semorph.js";

declare const process: { argv: string[] };
const client = createClient<paths>({ baseUrl: process.argv[2] });

const { data: answer } = await client.POST("/analyze", { body: { word: "hitragez", guess: "never" } });
if (answer && "analyses" in answer) console.log(answer.analyses[0].root, answer.analyses[0].pattern);

const features = { Tense: "Fut", Person: "1", Number: "Plur" };
const { data: paradigm } = await client.POST("/generate", { body: { lemma: "שָׁמַר", features } });
console.log(paradigm?.forms[0].word);

// @ts-expect-error: the types know the values of `guess`.
const { error } = await client.POST("/analyze", { body: { word: "hitragez", guess: "sometimes" } });
console.log(error?.code);
