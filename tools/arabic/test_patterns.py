"""Run with `python3 -m unittest discover -s tools/arabic -t tools`."""

import unittest

from .patterns import aligned_patterns, unseated
from .script import nfc


def aligned(word: str, root: str) -> list[str]:
    return aligned_patterns(unseated(nfc(word)), root)


class AlignedPatterns(unittest.TestCase):
    def test_a_repeated_radical_is_a_repeated_slot(self) -> None:
        for word, root, pattern in [
            ("شَيْخُوخَة", "شيخ", "فَعْلُولَة"),
            ("بَيْنُونَة", "بين", "فَعْلُولَة"),
            ("سَكَاكِر", "سكر", "فَعَاعِل"),
            ("شَمَامِسَة", "شمس", "فَعَاعِلَة"),
            ("عَرَمْرَم", "عرم", "فَعَلْعَل"),
        ]:
            with self.subTest(word):
                self.assertEqual(set(aligned(word, root)), {pattern})

    def test_a_patterns_own_letters_stay(self) -> None:
        for word, root, pattern in [
            ("نَبَات", "نبت", "فَعَال"),
            ("إِثْبَات", "ثبت", "إِفْعَال"),
            ("اِلْتِفَات", "لفت", "اِفْتِعَال"),
            ("نُقْصَان", "نقص", "فُعْلَان"),
            ("مَمْلَكَة", "ملك", "مَفْعَلَة"),
        ]:
            with self.subTest(word):
                self.assertIn(pattern, aligned(word, root))

    def test_accidents_give_no_pattern(self) -> None:
        for word, root in [
            ("سِتِّينَات", "ستت"),
            ("سِتِّينِيَّات", "ستت"),
            ("دُنْيَوِيّ", "دنو"),
            ("بُوَيْضَة", "بيض"),
            ("زَمَكَان", "زمن"),
            ("زَمْهَرِير", "زمهر"),
            ("اِدْلِهْمَام", "دلهم"),
            ("طُمَأْنِينَة", "طمءن"),
            ("مُتَأَسْلِم", "سلم"),
        ]:
            with self.subTest(word):
                self.assertEqual(aligned(word, root), [])
