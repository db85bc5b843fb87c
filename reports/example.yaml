format: 1
writer: "rxcheck 0.1.0"
seed: 42
status: fail
targets:
  - name: "my-regex"
    status: fail
    dialect: ere
    cases: 2000
    patterns: 2000
    checks: 35427
    slow: 1
    corpus: {passed: 0, failed: 0, skipped: 0}
    features:
      Match: pass
      Set: pass
      Rep: fail
      Any: pass
      Many: pass
      And: undeclared
      Parsing: undeclared
      Simplify: undeclared
      Search: undeclared
      Opt: undeclared
      Not: undeclared
      Range: undeclared
      NegSet: undeclared
      Class: undeclared
      Escape: undeclared
      Empty: undeclared
      Void: undeclared
      Anchor: undeclared
      InnerAnchor: undeclared
      Boundary: undeclared
      NonBoundary: undeclared
      Shorthand: undeclared
      Lazy: undeclared
      IgnoreCase: undeclared
      Span: undeclared
      Groups: undeclared
    findings:
      - id: "6a232bae67"
        kind: wrong-answer
        blame: Rep
        op: match
        pattern: "a{0}"
        subject: "a"
        expected: "no match"
        actual: "match"
        traits: [Rep, false-yes]
        replay: "rxcheck explain 'a{0}' 'a' --exec 'python3 my_regex.py'"
        reproducer: "printf '%b\\n' 'hello\\t1' 'match\\ta{0}\\ta' | RXCHECK=1 python3 my_regex.py"
    outcomes:
      cases: "732f75aef483a7a4"
      patterns: 2000
      failed: "45 105 167 193 288 300 314 321 324 424 515 548 656 672 675 693 705 717 722 729 741 746 779 859 967 1042 1237 1259 1364-1365 1466 1475 1543 1607 1617 1655 1773 1785 1852 1955"
      unjudged: "53 60 128 143 148 154 158 184 187 191 199-200 214 223-224 226-227 232-233 261 263 266 278 281 287 295 313 316 322 328 338-339 342 345-346 348 355 359 364 374 377 386-387 389-390 395 399 402 404 410-411 422 434 437 439 442-443 447 453 456 459 462 465 467 475-476 479 484 494 506 509 514 527 550 557 585 587-591 594 597 600 608 616 622-623 629 634-635 640 647 652 665 670 683 698 710 734 736 748-749 754 760-761 766-767 772 776 778 781 790 793-794 809 822 826 831 833-834 837 840 842-843 845-846 849 852 854-856 860-861 864 867 870 874 876 878-879 885 888 890-891 894 896-897 901 904 914 916 922-923 927-928 932-933 936 938-940 942 946 965 970 977-978 981 986-987 1004 1010 1022 1024 1029-1030 1037 1046-1049 1054 1057 1066 1073 1076 1097 1121 1132 1138 1162-1163 1166 1168 1181 1204 1210 1214 1223 1226 1234-1235 1238 1253 1256 1258 1271 1277 1282-1283 1286 1292 1298 1306 1316 1318 1324 1342 1346 1354 1358 1367 1384 1396 1408-1409 1420 1426-1427 1438 1442 1448 1451 1468 1478 1487 1492-1493 1496 1499 1504 1526 1540 1544 1546 1550 1552 1558-1559 1562 1564 1576 1586 1592 1604 1606 1612 1624-1625 1634 1640 1645 1648 1658 1661 1666 1672-1673 1679 1688 1697 1702 1708 1724 1726 1732 1736 1739 1742 1751 1756 1772 1774 1778 1781 1786 1799 1817 1820 1823 1826 1846-1847 1871 1894 1898 1910 1916 1928 1967 1972 1978-1979 1984-1985 1996"
complete: true
