*** Settings ***
Documentation       Keywords that wait for and assert on a RenodeLcd display. Import this file into a suite for renode-test.

Library             LcdKeywords.py
Library             PartKeywords.py
